import { output, pins } from "chipscript/gpio";
import { label } from "./label";

const led = output(pins.LED);
let count = 0;

setInterval(() => {
  led.toggle();
  console.log(label(++count));
}, 500);

// The BOOT button: a short press toggles the LED, and a long one turns it off.
import { input, output, pins } from "chipscript/gpio";

const longPressMs = 1000;

const led = output(pins.LED);
const button = input(pins.BOOT, { pull: "up", debounceMs: 20 });
let pressedAt = 0;

button.on("fall", ({ time }) => {
  pressedAt = time;
});
button.on("rise", ({ time }) => {
  if (time - pressedAt < longPressMs) led.toggle();
  else led.write(false);
  console.log(led.read() ? "on" : "off");
});
console.log("press BOOT");

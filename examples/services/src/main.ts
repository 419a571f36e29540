// Beside this, try `devs call Lamp`, `devs call Lamp flash 2` and `devs subscribe Lamp switched`.
import { bind } from "chipscript/services";
import { Lamp } from "./lamp";

const lamp = await bind(Lamp);
await lamp.subscribe("switched", ({ on }) => console.log(on ? "on" : "off"));
await lamp.flash(1);

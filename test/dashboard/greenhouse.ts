/** An app that gives every panel something to show. */
export const markup = "<img src=x onerror=alert(1)>";

export const advice = (text: string) => ({
  "src/advice.ts": `export function advice(percent: number): string {\n  return \`${text} \${percent}%\`;\n}\n`,
});

export const greenhouse = {
  "package.json": "{}",
  ...advice("soil at"),
  "src/main.ts": `
import * as adc from "chipscript/adc";
import { telemetry } from "chipscript/channels";
import fs from "chipscript/fs";
import { input, output, pins } from "chipscript/gpio";
import * as leds from "chipscript/leds";
import * as pwm from "chipscript/pwm";
import { defineService, event } from "chipscript/services";
import { wifi } from "chipscript/wifi";
import { advice } from "./advice";

const lamp = output(pins.LED);
const soil = adc.open(3);
const fan = pwm.open(5, { hertz: 1000 });
const ring = leds.open(16, 12);
const door = input(4, { pull: "up" });
const said = event<string>();
let percent = 0;
let extra = {};

door.on("fall", () => console.log("door open"));
door.on("rise", () => console.log("door shut"));
input(pins.BOOT, { pull: "up" }).on("fall", () => lamp.toggle());
wifi.on("disconnected", () => console.error("offline"));
for (let index = 0; index < ring.length; index++) ring.set(index, leds.hsv(index * 30));
ring.show();
fs.mkdirSync("/flash/logs", { recursive: true });
fs.writeFileSync("/flash/logs/soil.csv", "time,percent\\n0,41\\n");
fs.writeFileSync("/flash/calibration.bin", new Uint8Array([0, 255, 16]));

setInterval(() => {
  const now = Math.round(soil.read() * 100);
  if (now !== percent) console.log(advice(now));
  percent = now;
  fan.write(percent / 100);
  telemetry({ soil: percent, celsius: Math.round(210 + 15 * Math.sin(performance.now() / 2000)) / 10, ...extra });
}, 100);

/** Waters the plants. */
export const Greenhouse = defineService({
  name: "Greenhouse",
  events: { said },
  functions: {
    /** Runs the pump. */
    water(seconds: number, bed: "north" | "south" = "north") {
      return { seconds, bed };
    },
    say(text: string) {
      console.log(text);
      said.emit(text);
      extra = { [text]: text };
      fs.writeFileSync("/flash/" + text, text);
      return text;
    },
  },
});
console.log("greenhouse ready");
`,
};

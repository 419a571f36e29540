// What record.ts stores with a release. It reaches as much of the device as a short program can.
import { existsSync, readFileSync, writeFileSync } from "chipscript/fs";
import { output, pins } from "chipscript/gpio";
import { setting } from "chipscript/settings";
import { edition } from "./edition";
import { exercise } from "./language";

console.log(await exercise());

const led = output(pins.LED);
led.write(true);
console.log("led", led.read());

const greeting = setting("greeting", { text: "none" });
console.log("setting", (await greeting.get()).text);
await greeting.set({ text: "grüß dich" });

const note = "/flash/note é.txt";
console.log("file", existsSync(note) ? readFileSync(note, "utf8") : "none");
writeFileSync(note, "kept");

console.log(`${edition} done`);

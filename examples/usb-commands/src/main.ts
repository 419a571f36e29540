// A gadget that a PC controls by sending lines over USB: "on", "off" or "uptime".
import { output, pins } from "chipscript/gpio";
import * as usb from "chipscript/usb";

const led = output(pins.LED);

function answer(command: string): string {
  if (command === "uptime") return `${Math.round(performance.now())} ms`;
  if (command !== "on" && command !== "off") return `unknown command: ${command}`;
  led.write(command === "on");
  return "ok";
}

usb.setDescriptors({ product: "USB light" });
const port = usb.open();
port.on("lineState", ({ dtr }) => console.log(dtr ? "A host has opened the port." : "The host has left."));
console.log("Waiting for commands.");

for (;;) {
  try {
    const line = await port.readLine();
    if (line === undefined) break;
    await port.writeAll(`${answer(line.trim())}\r\n`);
  } catch (error) {
    if (!(error instanceof usb.UsbError)) throw error;
    console.log(error.message);
  }
}

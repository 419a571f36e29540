// Reads a BMP280 on the board's I2C pins every second, logs to /mem, and streams the readings over USB as CSV.
// A host that opens the port gets the log first.
import { appendFileSync, existsSync, readFileSync, renameSync, statSync } from "chipscript/fs";
import * as i2c from "chipscript/i2c";
import * as usb from "chipscript/usb";
import { Bmp280 } from "./bmp280";

const [olderLog, log] = ["/mem/barometer.old.csv", "/mem/barometer.csv"];
const maxLogBytes = 2048;

const bus = i2c.open();
const port = usb.open();
let sensor: Bmp280 | undefined;

function send(text: string): void {
  // A host that leaves finds these lines in the log when it is back.
  if (port.lineState.dtr) port.writeAll(text).catch((error) => console.log(error.message));
}

function record(line: string): void {
  if (existsSync(log) && statSync(log).size + line.length > maxLogBytes) renameSync(log, olderLog);
  appendFileSync(log, line);
  send(line);
}

let wasOpen = port.lineState.dtr;
port.on("lineState", ({ dtr }) => {
  const logs = dtr && !wasOpen ? [olderLog, log].filter((path) => existsSync(path)) : undefined;
  if (logs) send(`seconds,celsius,hectopascals\n${logs.map((path) => readFileSync(path, "utf8")).join("")}`);
  wasOpen = dtr;
});

for (;;) {
  try {
    sensor ??= new Bmp280(bus.device(0x76));
    const { celsius, pascals } = await sensor.measure();
    record(`${Math.round(performance.now() / 1000)},${celsius.toFixed(2)},${(pascals / 100).toFixed(2)}\n`);
  } catch (error) {
    // The one that is plugged in next has a calibration of its own.
    sensor = undefined;
    console.log((error as Error).message);
  }
  await new Promise((resolve) => setTimeout(resolve, 1000));
}

// Counts the starts in flash, and keeps a log. Lines gather in memory and go to flash in batches, which spares it.
import fs from "chipscript/fs";

const countFile = "/flash/starts.txt";
const pending = "/recent/log.csv";
const log = "/flash/log.csv";
const maxLogSize = 64 * 1024;

const starts = (fs.existsSync(countFile) ? Number(fs.readFileSync(countFile, "utf8")) : 0) + 1;
fs.writeFileSync(countFile, `${starts}`);
console.log(`Start ${starts}, with ${fs.freeSpaceSync("/flash")} bytes of flash free.`);

// After a reload this finds the mount, with the lines that had not been saved yet.
fs.mountSync("/recent", { maxFiles: 1, maxBytes: 2048 });

function save(): void {
  if ((fs.statSync(log, { throwIfNoEntry: false })?.size ?? 0) > maxLogSize) fs.renameSync(log, "/flash/log.old.csv");
  fs.appendFileSync(log, fs.readFileSync(pending));
  fs.truncateSync(pending);
  console.log(`The log has ${fs.statSync(log).size} bytes.`);
}

function record(line: string): void {
  if (fs.freeSpaceSync("/recent") < line.length) save();
  fs.appendFileSync(pending, line);
}

setInterval(() => record(`${new Date().toISOString()},${starts},${Math.round(performance.now())}\n`), 1000);

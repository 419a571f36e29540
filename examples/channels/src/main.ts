// Run `devs monitor` beside this, and type "help" or "rate 250".
import { addCommand, openChannel, telemetry } from "chipscript/channels";

let reading = 0;
const report = (): boolean => telemetry({ reading: ++reading, uptime: Math.round(performance.now()) });
let timer = setInterval(report, 500);

addCommand("rate", "rate MS sets the time between readings", (args) => {
  const milliseconds = Number(args);
  if (!(milliseconds >= 10)) throw new Error("Give a time of 10 ms or more");
  clearInterval(timer);
  timer = setInterval(report, milliseconds);
  return `a reading every ${milliseconds} ms`;
});

// `devs monitor --channel 5` talks to this.
const shout = openChannel(5, "shout");
shout.onData((message) => shout.write(new TextDecoder().decode(message).toUpperCase()));

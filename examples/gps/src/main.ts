// Prints the position from a GPS receiver, whose TX goes to GPIO 18.
import * as uart from "chipscript/uart";

/** An NMEA sentence's fields, if its checksum is right. */
function fieldsOf(line: string): string[] | undefined {
  const [, body, checksum] = /^\$(.*)\*([0-9A-F]{2})$/.exec(line) ?? [];
  if (body === undefined) return undefined;
  let sum = 0;
  for (let index = 0; index < body.length; index++) sum ^= body.charCodeAt(index);
  return sum === Number.parseInt(checksum, 16) ? body.split(",") : undefined;
}

/** From NMEA's dddmm.mmm. */
function degrees(text: string, side: string): string {
  const value = Math.trunc(Number(text) / 100) + (Number(text) % 100) / 60;
  return (side === "S" || side === "W" ? -value : value).toFixed(5);
}

const receiver = uart.open({ rx: 18, tx: null, baudRate: 9600 });
console.log("waiting for a fix");
for (;;) {
  try {
    const [type, , latitude, north, longitude, east, quality] = fieldsOf((await receiver.readLine(5000)) ?? "") ?? [];
    if (type?.endsWith("GGA") && quality !== "0") console.log(degrees(latitude, north), degrees(longitude, east));
  } catch (error) {
    // A receiver that is unplugged times out, and noise makes a line that is too long.
    if (!(error instanceof uart.HardwareError)) throw error;
    console.log(error.message);
  }
}

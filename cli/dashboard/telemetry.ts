import { Channel, Kind } from "../../runtime/system/serial/wire/envelope.js";
import { asText } from "../../runtime/system/serial/wire/protobuf.js";
import { SerialLink } from "../serial/link.js";
import type { SimulatedUsb } from "../simulator/serial.js";
import type { Reading } from "./protocol.js";

const greetingIntervalMs = 1000;

function parseValues(payload: Uint8Array): Reading["values"] | undefined {
  try {
    const values: unknown = JSON.parse(asText(payload));
    return typeof values === "object" && values !== null ? { ...values } : undefined;
  } catch {
    return undefined;
  }
}

/** Reads a simulator's telemetry channel, and leaves its serial line free for `devs monitor`. */
export function followTelemetry(usb: SimulatedUsb, ended: AbortSignal, onReading: (reading: Reading) => void): void {
  const link = new SerialLink("the simulator's line", usb.listenIn());
  link.on("record", ({ channel, payload }) => {
    const values = channel === Channel.Telemetry && parseValues(payload);
    if (values) onReading({ at: Date.now(), values });
  });
  // The device sends telemetry to a host that has sent it a frame, and forgets that whenever the line changes hands.
  const greet = (): void => void link.send(Channel.Control, Kind.Control, "");
  const greetings = setInterval(greet, greetingIntervalMs);
  greet();
  ended.addEventListener("abort", () => {
    clearInterval(greetings);
    link.close();
  });
}

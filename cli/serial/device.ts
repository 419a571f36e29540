import { randomInt } from "node:crypto";
import { Channel, type Envelope, Kind } from "../../runtime/system/serial/wire/envelope.js";
import { type Answer, maxPayloadSize, type Request } from "../../runtime/system/serial/wire/requests.js";
import { sendChanges } from "../device/changes.js";
import type { DeployOptions } from "../device/device.js";
import { sha256Hex } from "../device/digest.js";
import { type DeployResult, DeviceError, type SwitchResult } from "../device/types.js";
import { LineSplitter } from "./lines.js";
import { SerialLink } from "./link.js";

const resendMs = 400;
/** Without any word from the device. One that is busy says so each time that it is asked. */
const maxResends = 20;

function parseAnswer(line: string): Answer | undefined {
  try {
    return JSON.parse(line);
  } catch {
    // Part of it was in a frame that was dropped. The request will be sent again.
    return undefined;
  }
}

/** A device at the other end of a serial line. Holding the line is what gives the right to change it: no key is needed. */
export class SerialDevice {
  // Random, so that the device cannot take our first request for a repeat of someone's last.
  #lastId = randomInt(2 ** 24);

  constructor(private readonly link: SerialLink) {}

  /** Opens the port for as long as `work` takes. */
  static async use<Result>(path: string, work: (device: SerialDevice) => Promise<Result>): Promise<Result> {
    const link = await SerialLink.open(path);
    try {
      await link.greet();
      return await work(new SerialDevice(link));
    } finally {
      link.close();
    }
  }

  async ask<Result>(request: Request | Uint8Array): Promise<Result> {
    const { result, error, status, stack } = await this.#exchange(request);
    if (error === undefined) return result as Result;
    if (status === 422) throw new DeviceError("failed-to-start", error, status, stack);
    throw new DeviceError("refused", `The device on ${this.link.path} refused: ${error}`, status);
  }

  /** Takes a whole bundle, sends the modules that the device lacks, and switches to it. */
  async deploy(bundle: Uint8Array, { restart, onProgress }: DeployOptions = {}): Promise<DeployResult> {
    const held: string[] = [];
    for (let more = true; more; ) {
      const page = await this.ask<string[]>({ op: "modules", from: held.length });
      held.push(...page);
      more = page.length > 0;
    }
    return sendChanges(bundle, held, async (body) => {
      await this.ask({ op: "begin" });
      for (let at = 0; at < body.length; at += maxPayloadSize) {
        const piece = body.subarray(at, at + maxPayloadSize);
        await this.ask(piece);
        onProgress?.(at + piece.length, body.length);
      }
      return this.ask<SwitchResult>({ op: "finish", sha256: sha256Hex(body), restart });
    });
  }

  #exchange(request: Request | Uint8Array): Promise<Answer> {
    const { link } = this;
    const sequence = ++this.#lastId;
    const [kind, data] = request instanceof Uint8Array ? [Kind.Binary, request] : [Kind.Text, JSON.stringify(request)];
    const lines = new LineSplitter();
    let resends = 0;
    return new Promise((resolve, reject) => {
      link.lost.throwIfAborted();
      const finish = (outcome: Answer | Error): void => {
        clearInterval(timer);
        link.off("record", take);
        link.lost.removeEventListener("abort", lose);
        if (outcome instanceof Error) reject(outcome);
        else resolve(outcome);
      };
      const lose = (): void => finish(link.lost.reason);
      const take = ({ channel, payload }: Envelope): void => {
        if (channel !== Channel.Deploy) return;
        timer.refresh();
        for (const answer of lines.push(payload).map(parseAnswer)) {
          if (answer?.id !== sequence) continue;
          if (answer.busy) resends = 0;
          else finish(answer);
        }
      };
      const send = (): void => {
        lines.flush();
        if (resends++ <= maxResends) void link.send(Channel.Deploy, kind, data, { sequence });
        else
          finish(
            new DeviceError(
              "unreachable",
              `The device on ${link.path} has stopped answering. Reset it, and try again.`,
            ),
          );
      };
      const timer = setInterval(send, resendMs);
      link.on("record", take);
      link.lost.addEventListener("abort", lose);
      send();
    });
  }
}

// Deploys and provisioning over the line. wire/requests.ts describes the exchange.
import { serverPort } from "native:system/device";
import { HttpError } from "../../modules/http/error";
import { BundleReceiver } from "../bundle/receiver";
import { setKey } from "../key";
import { stored } from "../store/journal";
import { unitCount, unitHash } from "../store/program";
import { deploy, exclusively } from "../supervisor/changes";
import { StartFailure } from "../supervisor/trial";
import { connectTo, wifiStatus } from "../wifi/station";
import { isCongested, send } from "./output";
import { Channel, type Envelope, Kind } from "./wire/envelope";
import { asText } from "./wire/protobuf";
import type { Answer, Network, Request } from "./wire/requests";

const hashesPerAnswer = 10;

/** The last request, so that a repeat is answered and not carried out again. It has no answer while it is under way. */
let last: { readonly id: number; answer?: string } | undefined;
let upload: { readonly receiver: BundleReceiver; turn: number } | undefined;

export function forgetRequests(): void {
  last = upload = undefined;
}

/** Each piece takes its own turn, so a cable that is pulled holds up no other deploy. */
function continueUpload(turn: number): BundleReceiver {
  if (!upload) throw new HttpError(409, "The line was reset before the whole bundle came. Try again.");
  if (++upload.turn === turn) return upload.receiver;
  throw new HttpError(409, "Another change to the program came before the whole bundle did. Try again.");
}

function moduleHashes(from: number): string[] {
  const hashes: string[] = [];
  const end = Math.min(unitCount(stored.current), from + hashesPerAnswer);
  for (let index = from; index < end; index++) hashes.push(unitHash(stored.current, index));
  return hashes;
}

async function network(ssid: string | undefined, password = ""): Promise<Network> {
  if (ssid !== undefined) await connectTo(ssid, password);
  const status = wifiStatus();
  return { ssid: status.ssid, address: status.address, port: serverPort() };
}

function perform(request: Request): unknown {
  switch (request.op) {
    case "modules":
      return moduleHashes(request.from >>> 0);
    case "begin":
      return exclusively((turn) => {
        upload = { receiver: new BundleReceiver(), turn };
      });
    case "finish":
      return exclusively((turn) => {
        const program = continueUpload(turn).finish(request.sha256);
        upload = undefined;
        return deploy(program, request.restart === true);
      });
    case "network":
      return network(request.ssid, request.password);
    case "key":
      return setKey(request.key);
    default:
      throw new HttpError(404, "This firmware does not know that request. Update it.");
  }
}

async function carryOut(request: NonNullable<typeof last>, input: string | Uint8Array): Promise<void> {
  const answer: Answer = { id: request.id };
  try {
    answer.result = await (typeof input === "string"
      ? perform(JSON.parse(input))
      : exclusively((turn) => continueUpload(turn).write(input, 0, input.length)));
  } catch (error) {
    upload = undefined;
    // The parser's message would quote the request, which may hold a password.
    answer.error = error instanceof SyntaxError ? "The request is not JSON." : (error as Error).message;
    answer.status = error instanceof HttpError ? error.status : 500;
    if (error instanceof StartFailure) answer.stack = error.appStack;
  }
  request.answer = `${JSON.stringify(answer)}\n`;
  if (request === last) send(Channel.Deploy, Kind.Text, request.answer);
}

export function takeRequest({ sequence: id, kind, payload }: Envelope): void {
  if (isCongested()) return;
  if (last && (last.id === id || last.answer === undefined)) {
    send(Channel.Deploy, Kind.Text, last.answer ?? `{"id":${id},"busy":true}\n`);
    return;
  }
  const request = { id };
  last = request;
  // Only a full heap rejects. The host then asks again.
  carryOut(request, kind === Kind.Binary ? payload.slice() : asText(payload)).catch(forgetRequests);
}

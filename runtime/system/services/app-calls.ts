// What an app can ask of the dispatcher. runtime/modules/services/system.ts is the other side.
import { equalInConstantTime, sha256Hex } from "native:system/hash";
import { toServiceError } from "../../modules/services/error";
import type { Answer } from "../../modules/services/messages";
import { currentKey } from "../key";
import {
  callUncounted,
  deliver,
  findService,
  forgetAppServices,
  notifyApp,
  schemaPiece,
  subscribe,
} from "./dispatcher";
import "./settings";

/** The app's subscriptions to the system's services, each under "Service.event". */
let following: { readonly name: string; readonly end: () => void }[] = [];

function unfollow(name: string | undefined): void {
  for (const each of following) if (name === undefined || each.name === name) each.end();
  following = following.filter((each) => name !== undefined && each.name !== name);
}

async function perform(
  action: string,
  service: string,
  member: string,
  json: string,
  dropped: number,
): Promise<string> {
  const name = `${service}.${member}`;
  if (action === "service.proof") {
    // The app learns only whether a client has the key. The prefix keeps a proof from serving for anything else.
    const key = currentKey();
    return `${!!key && equalInConstantTime(member, sha256Hex(`chipscript-rpc:${service}:${key}`))}`;
  }
  const { own, timeoutMs } = findService(service);
  if (action === "service.event" && !own) deliver(service, member, json, dropped);
  if (!own) return "";
  if (action === "service.find") return `${timeoutMs}`;
  if (action === "service.call") return callUncounted(service, member, json);
  if (action === "service.describe") return schemaPiece(service, +member);
  unfollow(name);
  if (action === "service.subscribe") {
    const end = await subscribe(service, member, (payload) => notifyApp("event", service, member, payload));
    following.push({ name, end });
  }
  return "";
}

export function takeServiceCall(action: string, args: unknown[]): Promise<Answer> {
  return perform(action, `${args[0]}`, `${args[1]}`, `${args[2]}`, Number(args[3] ?? 0)).then(
    (json) => ({ json }),
    (error) => ({ error: toServiceError(error).message, code: toServiceError(error).code }),
  );
}

export function forgetServiceCalls(): void {
  unfollow(undefined);
  forgetAppServices();
}

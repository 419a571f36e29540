// HTTP Digest authentication (RFC 7616), with SHA-256 and qop=auth only.
import { equalInConstantTime, sha256Hex } from "native:system/hash";
import type { RequestHead } from "../../modules/http/request";
import { headerParameter, parseDigits } from "../../modules/http/syntax";
import { now, Queue, sleep } from "../async";
import { currentKey } from "../key";
import { note } from "../log";
import { issueNonce, nonceSerial, spendNonce } from "./nonces";
import type { Request } from "./request";
import { sendJson } from "./response";

enum Verdict {
  Accepted,
  NoKeyOnDevice,
  NoCredentials,
  Stale,
  WrongKey,
}

const user = "devs";
const realm = "chipscript";
const firstPauseMs = 25;
const longestPauseMs = 250;
const forgiveAfterMs = 60_000;

// Keys are tried one at a time, in order, with a pause after each wrong one. The pause comes before the next is looked
// at, so hanging up or opening more connections gains nothing, and the owner only ever waits for a turn.
const attempts = new Queue();
let pauseMs = 0;
let lastWrongAt = 0;

function credential(head: RequestHead, name: string): string {
  return headerParameter(head.headers.get("authorization")?.slice("Digest ".length) ?? "", name, ",") ?? "";
}

/** The hash covers our own idea of the user, realm, method and target, so the header's copies need no check. */
function isSignedWith(key: string, head: RequestHead): boolean {
  const secret = sha256Hex(`${user}:${realm}:${key}`);
  const request = sha256Hex(`${head.method}:${head.target}`);
  const session = `${credential(head, "nonce")}:${credential(head, "nc")}:${credential(head, "cnonce")}`;
  return equalInConstantTime(credential(head, "response"), sha256Hex(`${secret}:${session}:auth:${request}`));
}

async function tryKey(key: string, head: RequestHead): Promise<boolean> {
  const waitMs = lastWrongAt + pauseMs - now();
  if (waitMs > 0) await sleep(waitMs);
  if (isSignedWith(key, head)) return true;
  if (now() - lastWrongAt > forgiveAfterMs) pauseMs = 0;
  // Once for each spell of guessing, so that a stranger cannot flush the log.
  if (pauseMs === 0) note("a request came with a wrong key");
  pauseMs = Math.min(longestPauseMs, Math.max(firstPauseMs, pauseMs * 2));
  lastWrongAt = now();
  return false;
}

async function judge({ connection, head }: Request): Promise<Verdict> {
  const key = currentKey();
  if (!key) return Verdict.NoKeyOnDevice;
  if (head.headers.get("authorization")?.slice(0, 7).toLowerCase() !== "digest ") return Verdict.NoCredentials;
  const serial = nonceSerial(credential(head, "nonce"));
  if (serial === 0) return Verdict.Stale;
  connection.expendableSince = Infinity;
  if (!(await attempts.run(() => tryKey(key, head)))) return Verdict.WrongKey;
  return spendNonce(serial, parseDigits(credential(head, "nc"), 16)) ? Verdict.Accepted : Verdict.Stale;
}

function explain(verdict: Verdict): string {
  switch (verdict) {
    case Verdict.NoKeyOnDevice:
      return "This device has no key, so it takes nothing from the network. Give it one over its serial line, with `devs provision`.";
    case Verdict.Stale:
      return "The request's nonce is used up or too old. Sign it again with the new one.";
    case Verdict.WrongKey:
      return "The key is wrong.";
    default:
      return `This route needs Digest authentication, with SHA-256, the user ${user} and the device's key.`;
  }
}

/** Gives true for a request from the key's holder, and answers any other with a challenge. */
export async function authenticate(request: Request): Promise<boolean> {
  const verdict = await judge(request);
  if (verdict === Verdict.Accepted) return true;
  const stale = verdict === Verdict.Stale ? ", stale=true" : "";
  await sendJson(
    request.connection,
    401,
    { error: explain(verdict), provisioned: verdict === Verdict.NoKeyOnDevice ? false : undefined },
    `WWW-Authenticate: Digest realm="${realm}", qop="auth", algorithm=SHA-256, nonce="${issueNonce()}"${stale}\r\n`,
  );
  return false;
}

// A nonce carries its own proof, so handing one out costs no memory and a stranger cannot push out the owner's.
// Only nonces that came back with the right key are remembered, with the count that their last request had.
import { equalInConstantTime, sha256Hex } from "native:system/hash";
import { now } from "../async";
import { toHex } from "../bytes";

const lifetimeSeconds = 300;
const rememberedNonces = 8;
const proofLength = 24;

/** New at each boot, so that no request from before can be replayed. */
const secret = toHex(crypto.getRandomValues(new Uint8Array(16)));
const serials: number[] = [];
const counts: number[] = [];
let lastSerial = 0;
/** Nonces up to this one may have been used and forgotten. */
let forgottenSerial = 0;

function sign(claim: string): string {
  return `${claim}.${sha256Hex(`${secret}:${claim}`).slice(0, proofLength)}`;
}

function seconds(): number {
  return Math.floor(now() / 1000);
}

export function issueNonce(): string {
  return sign(`${++lastSerial}.${seconds()}`);
}

/** The serial number of a nonce that we issued and that has not expired, or 0. */
export function nonceSerial(nonce: string): number {
  const [serial, issued] = nonce.split(".", 2);
  const isOurs = equalInConstantTime(nonce, sign(`${serial}.${issued}`));
  return isOurs && seconds() - Number(issued) < lifetimeSeconds ? Number(serial) : 0;
}

/** Gives false unless `count` is higher than any that this nonce had before. */
export function spendNonce(serial: number, count: number): boolean {
  let index = serials.indexOf(serial);
  if (index < 0) {
    if (serial <= forgottenSerial) return false;
    index = serials.length;
    if (index === rememberedNonces) {
      const oldest = Math.min(...serials);
      forgottenSerial = Math.max(forgottenSerial, oldest);
      index = serials.indexOf(oldest);
    }
    serials[index] = serial;
  } else if (count <= (counts[index] as number)) return false;
  counts[index] = count;
  return true;
}

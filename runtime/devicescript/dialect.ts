// What compiler/devicescript/dialect.ts makes each module of a DeviceScript program import.
import "./core/globals";

export { itemsAsText, logLine, toText } from "./core/text";
export { clearTimeout, clearTimeout as clearInterval, setInterval, setTimeout } from "./core/timers";

/** In DeviceScript, a method that is read from an object stays bound to it. */
export function boundMember(owner: Record<string, unknown>, name: string): unknown {
  const member = owner[name];
  return typeof member === "function" && member.start === Function.prototype.start ? member.bind(owner) : member;
}

import colors from "picocolors";
import type { SwitchResult } from "../device/types.js";
import { describeError } from "../errors.js";
import type { LogEntry, Reload } from "./protocol.js";

const maxLogEntries = 1000;
const maxLogCharacters = 256 * 1024;
const maxReloads = 100;
const noColors = colors.createColors(false);

type Timing = Pick<Reload, "milliseconds" | "buildMilliseconds">;

/** The newest entries, for readers that each remember the `end` that they have got to. */
class Recent<Entry> {
  end = 0;
  readonly entries: Entry[] = [];

  add(entry: Entry): void {
    this.entries.push(entry);
    this.end++;
  }

  since(position: number): Entry[] {
    return this.entries.slice(Math.max(0, position - this.end + this.entries.length));
  }
}

/** What a page that opens later must still be told of a device. Keeping it is all that the dashboard does until then. */
export class History {
  readonly log = new Recent<LogEntry>();
  readonly reloads = new Recent<Reload>();
  #logCharacters = 0;

  addOutput(text: string, isError = false): void {
    const kept = text.slice(-maxLogCharacters);
    this.log.add({ at: Date.now(), text: kept, isError });
    this.#logCharacters += kept.length;
    while (this.log.entries.length > maxLogEntries || this.#logCharacters > maxLogCharacters) {
      this.#logCharacters -= this.log.entries.shift()?.text.length ?? 0;
    }
  }

  addSwitch({ outcome, program, reloaded, reason, warning }: SwitchResult, timing: Timing): void {
    const detail = [reason, warning].filter(Boolean).join("\n");
    this.addReload({ outcome, program, modules: reloaded.map(({ id }) => id), detail, ...timing });
  }

  addFailure(outcome: "failed" | "not built", error: unknown, timing: Timing = {}): void {
    this.addReload({ outcome, detail: describeError(error, noColors), ...timing });
  }

  addReload(reload: Omit<Reload, "at">): void {
    this.reloads.add({ at: Date.now(), ...reload });
    if (this.reloads.entries.length > maxReloads) this.reloads.entries.shift();
  }
}

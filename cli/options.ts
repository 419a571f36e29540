import { Argument, InvalidArgumentError, Option } from "commander";

export const defaultEntry = "src/main.ts";

const sizeUnits: Readonly<Record<string, number>> = { "": 1, k: 1024, m: 1024 * 1024 };

export function parseSize(text: string): number {
  const [, amount, unit = ""] = /^(\d+(?:\.\d+)?) ?(?:([km])i?)?b?$/.exec(text.toLowerCase()) ?? [];
  const bytes = Math.floor(Number(amount) * (sizeUnits[unit] ?? 1));
  if (!(bytes > 0)) throw new InvalidArgumentError("Write a size such as 65536, 64k or 1m.");
  return bytes;
}

export function wholeNumberUpTo(max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`Write a whole number from 0 to ${max}.`);
  };
}

export function entryArgument(description = "the program's entry file"): Argument {
  return new Argument("[entry]", description).default(defaultEntry);
}

export function programArgument(): Argument {
  return entryArgument("the program's entry file, or a bundle");
}

export function checkOption(): Option {
  return new Option("--no-check", "let type errors pass");
}

export function boardOption(): Option {
  return new Option("--board <id>", "a board's id, or its file (default: chipscript.json's, then lolin-s2-mini)");
}

export function heapOption(): Option {
  return new Option("--heap <size>", "the app's heap, such as 64k (default: the board's)").argParser(parseSize);
}

export function jsonOption(): Option {
  return new Option("--json", "print the result as JSON");
}

export function urlOption(): Option {
  return new Option("--url <url>", "the device (default: DEVS_URL, then the one in .devs/)");
}

export function urlsOption(): Option {
  return new Option(
    "--url <url>",
    "a device; repeat it for several (default: DEVS_URL, then the one in .devs/)",
  ).argParser((url: string, urls: string[] = []) => [...urls, url]);
}

export function serialOption(): Option {
  return new Option(
    "--serial <path>",
    "the serial port, or a simulator's tcp:// address (default: DEVS_SERIAL, then the only board plugged in)",
  );
}

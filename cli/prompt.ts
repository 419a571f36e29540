import { createInterface } from "node:readline/promises";
import { Writable } from "node:stream";
import { UserError } from "../compiler/user-error.js";

/** Asks at the terminal. Gives undefined if there is no one to ask. */
export async function prompt(question: string, { secret = false } = {}): Promise<string | undefined> {
  if (!process.stdin.isTTY) return undefined;
  const output = secret ? new Writable({ write: (_chunk, _encoding, done) => done() }) : process.stderr;
  const terminal = createInterface({ input: process.stdin, output, terminal: true });
  terminal.on("SIGINT", () => process.exit(130));
  if (secret) process.stderr.write(question);
  try {
    return await new Promise<string>((resolve, reject) => {
      // At Ctrl-D, a question is rejected or never settled, according to Node's version.
      const giveUp = (): void => reject(new UserError("The input ended before the question was answered."));
      terminal.once("close", giveUp).question(question).then(resolve, giveUp);
    });
  } finally {
    terminal.close();
    if (secret) process.stderr.write("\n");
  }
}

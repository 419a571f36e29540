import { createInterface } from "node:readline/promises";
import { Writable } from "node:stream";

/** Asks at the terminal. Gives undefined if there is no one to ask. */
export async function prompt(question: string, { secret = false } = {}): Promise<string | undefined> {
  if (!process.stdin.isTTY) return undefined;
  const output = secret ? new Writable({ write: (_chunk, _encoding, done) => done() }) : process.stderr;
  const terminal = createInterface({ input: process.stdin, output, terminal: true });
  terminal.on("SIGINT", () => process.exit(130));
  if (secret) process.stderr.write(question);
  try {
    return await terminal.question(question);
  } finally {
    terminal.close();
    if (secret) process.stderr.write("\n");
  }
}

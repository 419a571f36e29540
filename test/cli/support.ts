import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { expect } from "vitest";
import type { Ending } from "../support/process.js";

export const labelled = (text: string) => ({
  "src/label.ts": `export function label(count: number): string {\n  return \`${text} \${count}\`;\n}\n`,
});

/** Counts on a timer, and prints through a function of another module. */
export const counter = {
  "package.json": "{}",
  "src/main.ts":
    'import { label } from "./label";\nlet count = 0;\nsetInterval(() => console.log(label(++count)), 30);\n',
  ...labelled("tick"),
};

export function expectSuccess(ending: Ending): Ending {
  expect(ending.exitCode, ending.stderr).toBe(0);
  return ending;
}

/** The command failed, said why on stderr, and showed no stack of ours. */
export function expectFailure({ exitCode, stdout, stderr }: Ending, message: RegExp): void {
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/internal error|node:internal|\.cjs:\d/);
  expect(stdout).toBe("");
  expect(exitCode).toBe(1);
}

/** The address of a port that was ours a moment ago, and that nothing listens on. */
export async function closedUrl(): Promise<string> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return `http://127.0.0.1:${port}`;
}

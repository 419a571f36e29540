import { once } from "node:events";
import { connect, createServer, type Socket } from "node:net";
import { expect, onTestFinished, vi } from "vitest";
import { type SimulatorOptions, startSimulator } from "../../cli/simulator/index.js";
import { writeBundle } from "../../compiler/bundle/index.js";
import { compileModule } from "../../compiler/index.js";

/** One module, which may import any native. */
export function unitOf(text: string): Uint8Array {
  const result = compileModule({ id: "main.ts", text }, { resolve: () => ({ error: "There is one module." }) });
  if (result.diagnostics) throw new Error(result.diagnostics[0]?.message);
  return result.unit.bytes;
}

export const bundleOf = (text: string) => writeBundle([unitOf(text)]);

/** For programs: prints what `work` gives, or the message of what it throws. */
export const attempt = `function attempt(work) { try { console.log(work()); } catch (error) { console.log(error.message); } }`;

/** A simulator that runs `text` in place of the system program. */
export async function startWithSystem(text: string, options: SimulatorOptions = {}) {
  const output = { stdout: "", stderr: "" };
  const simulator = await startSimulator({
    port: 0,
    flashSize: 16384,
    systemProgram: unitOf(`import { keepAlive } from "native:builtins"; keepAlive(1); ${attempt}\n${text}`),
    onOutput: (stream, piece) => {
      output[stream] += piece;
    },
    ...options,
  });
  onTestFinished(() => simulator.stop());
  /** Takes the system program's lines up to the next that says "done". */
  const lines = async () => {
    await vi.waitFor(() => expect(output.stderr).toMatch(/^done$/m), { timeout: 30_000, interval: 5 });
    const [taken = "", ...rest] = output.stderr.split(/^done\n/m);
    output.stderr = rest.join("done\n");
    return taken.split("\n").slice(0, -1);
  };
  return { simulator, output, lines };
}

export async function occupyPort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close());
  return { port: (server.address() as { port: number }).port, free: () => once(server.close(), "close") };
}

export async function connectTo(port: number): Promise<Socket> {
  const socket = connect({ port, host: "127.0.0.1", allowHalfOpen: true });
  onTestFinished(() => void socket.destroy());
  await once(socket, "connect");
  return socket.on("error", () => {});
}

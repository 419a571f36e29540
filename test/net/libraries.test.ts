// One file for all the suites, so that the compiler is loaded, and each library compiled, only once.
import { describe, vi } from "vitest";

// No question leaves this machine.
vi.mock("node:dns", () => ({
  lookup(host, _options, answer) {
    if (host === "localhost") setImmediate(answer, null, "127.0.0.1");
    else if (host !== "silent.test") setImmediate(answer, new Error("not found"));
  },
}));

for (const name of ["net", "url", "fetch", "http", "mqtt", "mqtt-wire", "home-assistant", "door", "examples"]) {
  describe(name, async () => void (await import(`./suites/${name}.ts`)));
}

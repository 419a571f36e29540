// One file for all the suites, so that the compiler is loaded, and each library compiled, only once.
import dns from "node:dns";
import { isIP } from "node:net";
import { beforeAll, describe, vi } from "vitest";

// No question leaves this machine. Node itself asks about the addresses that servers listen on.
beforeAll(() => {
  const { lookup } = dns;
  const spy = vi.spyOn(dns, "lookup").mockImplementation((host, ...rest) => {
    if (isIP(host)) return lookup(host, ...rest);
    if (host === "localhost") return lookup("127.0.0.1", ...rest);
    if (host !== "silent.test") setImmediate(rest.at(-1), new Error("not found"));
  });
  return () => spy.mockRestore();
});

for (const name of ["net", "url", "fetch", "http", "mqtt", "mqtt-wire", "home-assistant", "door", "examples"]) {
  describe(name, async () => void (await import(`./suites/${name}.ts`)));
}

// One file, so that the suites share a loaded compiler and the compiled modules.
import { describe } from "vitest";

for (const name of ["gpio", "peripherals", "ownership", "power", "virtual", "boards", "examples"]) {
  describe(name, async () => void (await import(`./suites/${name}.ts`)));
}

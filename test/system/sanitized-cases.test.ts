import { afterAll, beforeAll } from "vitest";
import { describeCases } from "../language/harness/suite.js";
import { StressVm } from "../support/stress.js";

let vm: StressVm;
beforeAll(async () => {
  vm = await StressVm.start();
});
afterAll(() => vm?.stop());

describeCases({ port: (bundle) => vm.runMoving(bundle) });

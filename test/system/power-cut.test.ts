import { testPowerCuts } from "../device/support/power-cuts.js";

testPowerCuts(() => [0.02, 0.3, 0.6, 0.97]);

import { testPowerCuts } from "./support/power-cuts.js";

// One point inside each operation. test/system/power-cut.test.ts tries more.
testPowerCuts((operation) => [[0.2, 0.5, 0.9][operation % 3]]);

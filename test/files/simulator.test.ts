import { runBundle } from "../../cli/simulator/index.js";
import { describeFiles } from "./suite.js";

describeFiles((bundle, stateDirectory) => runBundle(bundle, { stateDirectory }));

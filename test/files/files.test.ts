// One file, so that the compiler is loaded and chipscript/fs compiled only once.
import "./api.js";
import "./host-folder.js";
import "./simulated-device.js";
import { runBundle } from "../../cli/simulator/index.js";
import { describeFiles } from "./suite.js";

describeFiles((bundle, stateDirectory) => runBundle(bundle, { stateDirectory }));

import { describeCases } from "./harness/suite.js";

describeCases();

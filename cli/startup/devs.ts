#!/usr/bin/env node
import { requireBundled } from "./bundled.js";

requireBundled("main");

// The global object's own values, and `performance`.
import { uptime, wallClock } from "native:core/host";
import { createObject } from "native:core/object";
import {
  defineConstants,
  defineGlobal,
  defineMethods,
  defineToStringTag,
  globalObject,
  objectPrototype,
} from "./install";

defineConstants(globalObject, { undefined: void 0, NaN: 0 / 0, Infinity: 1 / 0 });
defineGlobal("globalThis", globalObject);
defineToStringTag(globalObject, "global");

const performance = createObject(objectPrototype, 0);
defineMethods(performance, {
  now(): number {
    return uptime();
  },
  get timeOrigin(): number {
    return wallClock() - uptime();
  },
});
defineToStringTag(performance, "Performance");
defineGlobal("performance", performance);

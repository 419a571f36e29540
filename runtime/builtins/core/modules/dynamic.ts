// `import()` and `import.meta`.
import { createObject } from "native:core/object";
import { boxGet, functionModule, moduleRecord, moduleSetRecord, setRoot } from "native:core/runtime";
import type { Closure } from "native:types";
import { chain, NativePromise, resolvePromise, settle } from "../promise";
import { HotContext } from "../reload/hot";
import { startTimer } from "../timers";
import type { Properties } from "../values";
import { completionOf, evaluate, noteLoaded } from "./evaluate";
import { namespaceBox } from "./namespace";
import { extrasOf, findRecord, type ModuleRecord, newRecord } from "./records";

function recordOf(callee: Closure): ModuleRecord {
  const module = functionModule(callee);
  // A program that has no use for its records has dropped them.
  if (!moduleRecord(module)) moduleSetRecord(module, newRecord(module, undefined));
  return moduleRecord(module) as ModuleRecord;
}

setRoot("importDynamic", (callee: Closure, id: string): NativePromise => {
  const promise = new NativePromise();
  const reject = (error: unknown): void => settle(promise, true, error);
  const load = (): void => {
    try {
      const record = findRecord(id);
      noteLoaded(recordOf(callee), record);
      evaluate(record);
      chain(completionOf(record), () => resolvePromise(promise, boxGet(namespaceBox(record))), reject);
    } catch (error) {
      reject(error);
    }
  };
  // As in Node, the module runs in a task of its own.
  startTimer(load, 0, [], 0);
  return promise;
});

setRoot("importMeta", (callee: Closure): object => {
  const record = recordOf(callee);
  const extras = extrasOf(record);
  if (extras.importMeta === undefined) {
    const meta = createObject(null, 2) as Properties;
    meta.url = `file:///${record.id}`;
    meta.hot = new HotContext(record);
    extras.importMeta = meta;
  }
  return extras.importMeta;
});

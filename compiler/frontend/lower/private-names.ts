import { thrown } from "../../diagnostics.js";
import type { Value } from "../../ir/index.js";
import type { PrivateName } from "../analysis/model.js";
import { load } from "./bindings.js";
import type { Lowerer } from "./lowerer.js";

/** Reading the key throws if the object lacks it, which for a method is the check of its brand. */
export function readPrivate(l: Lowerer, object: Value, name: PrivateName): Value {
  const stored = l.ir.get(object, load(l, name.key));
  if (name.field) return stored;
  if (name.method) return load(l, name.method);
  return name.getter
    ? l.ir.call(load(l, name.getter), object, [])
    : l.fail("throwTypeError", thrown.noPrivateGetter(name.text));
}

export function writePrivate(l: Lowerer, object: Value, name: PrivateName, value: Value): void {
  if (name.field) {
    l.ir.set(object, load(l, name.key), value);
    return;
  }
  l.ir.get(object, load(l, name.key));
  if (name.setter) l.ir.call(load(l, name.setter), object, [value]);
  else l.fail("throwTypeError", (name.method ? thrown.privateMethodWrite : thrown.noPrivateSetter)(name.text));
}

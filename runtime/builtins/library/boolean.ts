import { prototypeFor } from "../core/convert";
import { defineConstructor, defineFunctionProperty, defineGlobal, defineMethods } from "../core/install";
import { typeError } from "../core/throw";
import { booleanPrototype, unwrapPrimitive, wrapWithPrototype } from "./wrappers";

function thisBoolean(value: unknown, method: string): boolean {
  const truth = typeof value === "boolean" ? value : unwrapPrimitive(value);
  if (typeof truth === "boolean") return truth;
  throw typeError(`Boolean.prototype.${method} requires that 'this' be a Boolean`);
}

function BuiltinBoolean(value: unknown): unknown {
  return new.target === undefined ? !!value : wrapWithPrototype(!!value, prototypeFor(new.target, booleanPrototype));
}

defineFunctionProperty(BuiltinBoolean, "name", "Boolean");
defineConstructor(BuiltinBoolean, booleanPrototype);
defineGlobal("Boolean", BuiltinBoolean);

defineMethods(booleanPrototype, {
  toString(): string {
    return `${thisBoolean(this, "toString")}`;
  },
  valueOf(): boolean {
    return thisBoolean(this, "valueOf");
  },
});

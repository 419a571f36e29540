// The `arguments` object of strict mode, which has no tie to the parameters.
import { createObject, createPrivateName, hasProperty } from "native:core/object";
import { setRoot } from "native:core/runtime";
import { defineField } from "native:intrinsics";
import { arrayValues } from "../library/array-iterator";
import { defineHidden, objectPrototype } from "./install";
import { iteratorSymbol } from "./symbols";
import { isObject } from "./values";

const argumentsKey = createPrivateName("arguments");

export function isArguments(value: unknown): boolean {
  return isObject(value) && hasProperty(value, argumentsKey);
}

setRoot("makeArguments", (items: unknown[]): object => {
  const object = createObject(objectPrototype, items.length + 3);
  defineHidden(object, argumentsKey, true);
  defineHidden(object, "length", items.length);
  defineHidden(object, iteratorSymbol, arrayValues);
  for (let index = 0; index < items.length; index++) defineField(object, index, items[index]);
  return object;
});

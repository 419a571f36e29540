import { createObject, createPrivateName, hasProperty } from "native:core/object";
import { stringCodePointAt, stringFromCodePoint } from "native:core/string";
import { defineField } from "native:intrinsics";
import { isObject } from "../../core/convert";
import { defineMethods, defineToStringTag } from "../../core/install";
import { iteratorPrototype } from "../../core/iterators";
import { receiverError } from "../../core/throw";

const textKey = createPrivateName("text");
const indexKey = createPrivateName("index");
const stringIteratorPrototype = createObject(iteratorPrototype, 0);

export function iterateText(text: string): object {
  const iterator = createObject(stringIteratorPrototype, 2);
  defineField(iterator, textKey, text);
  defineField(iterator, indexKey, 0);
  return iterator;
}

defineMethods(stringIteratorPrototype, {
  next(this: unknown): IteratorResult<string> {
    if (!isObject(this) || !hasProperty(this, textKey)) throw receiverError("String Iterator.prototype.next", this);
    const index = this[indexKey] as number;
    const codePoint = stringCodePointAt(this[textKey] as string, index);
    if (codePoint === undefined) return { value: undefined, done: true };
    this[indexKey] = index + (codePoint > 0xffff ? 2 : 1);
    return { value: stringFromCodePoint(codePoint), done: false };
  },
});
defineToStringTag(stringIteratorPrototype, "String Iterator");

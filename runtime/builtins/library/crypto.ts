import { fillRandom } from "native:core/host";
import { classOf, createObject } from "native:core/object";
import { domException } from "../core/exception";
import { defineGlobal, defineMethods, defineToStringTag, objectPrototype } from "../core/install";
import { byteLengthOf, isTypedArray, newUint8Array } from "./binary";

const firstFloatClass = 11;
const maxBytes = 65536;

const cryptoPrototype = createObject(objectPrototype, 0);

defineMethods(cryptoPrototype, {
  getRandomValues(array: unknown): unknown {
    if (!isTypedArray(array) || classOf(array) >= firstFloatClass) {
      throw domException("The data argument must be an integer-type TypedArray", "TypeMismatchError");
    }
    if (byteLengthOf(array) > maxBytes) {
      throw domException("The requested length exceeds 65,536 bytes", "QuotaExceededError");
    }
    fillRandom(array);
    return array;
  },
  randomUUID(): string {
    const bytes = newUint8Array(36);
    fillRandom(bytes);
    const pattern = "xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx";
    let text = "";
    for (let index = 0; index < pattern.length; index++) {
      const random = (bytes[index] as number) & 15;
      const mark = pattern[index];
      text += mark === "x" || mark === "y" ? "0123456789abcdef"[mark === "x" ? random : 8 | (random & 3)] : mark;
    }
    return text;
  },
});

defineToStringTag(cryptoPrototype, "Crypto");
defineGlobal("crypto", createObject(cryptoPrototype, 0));

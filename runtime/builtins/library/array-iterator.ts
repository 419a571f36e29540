// The iterators of arrays and typed arrays. A `for…of` over a plain one needs none.
import { isPristine } from "native:core/array";
import { setRoot } from "native:core/runtime";
import { hole, isHole } from "native:intrinsics";
import { defineStep } from "../core/iteration";
import { type List, lengthOf, toList } from "./lists";
import { defineIteratorClass } from "./members";

/** What an iterator gives, numbered as `tableStep` wants it. */
export const keyPart = 0;
export const valuePart = 1;
export const entryPart = 2;

let step: (iterator: ArrayIterator) => unknown;

class ArrayIterator {
  #list: List | undefined;
  #index = 0;
  readonly #part: number;

  constructor(list: List, part: number) {
    this.#list = list;
    this.#part = part;
  }

  next(): IteratorResult<unknown> {
    const value = step(this);
    return isHole(value) ? { value: undefined, done: true } : { value, done: false };
  }

  static {
    step = (iterator) => {
      const list = iterator.#list;
      const index = iterator.#index;
      if (list === undefined || index >= (isPristine(list) ? list.length : lengthOf(list))) {
        iterator.#list = undefined;
        return hole();
      }
      iterator.#index = index + 1;
      const part = iterator.#part;
      return part === valuePart ? list[index] : part === keyPart ? index : [index, list[index]];
    };
    defineStep(ArrayIterator.prototype.next, step);
  }
}

defineIteratorClass(ArrayIterator, "Array Iterator");
setRoot("arrayIteratorPrototype", ArrayIterator.prototype);

export const iteratorMethods = {
  keys(): object {
    return new ArrayIterator(toList(this), keyPart);
  },
  values(): object {
    return new ArrayIterator(toList(this), valuePart);
  },
  entries(): object {
    return new ArrayIterator(toList(this), entryPart);
  },
};

export const arrayValues = iteratorMethods.values;

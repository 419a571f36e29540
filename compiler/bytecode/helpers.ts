/**
 * Helpers are the parts of the language that are written in TypeScript, in `runtime/builtins/core`. C never calls
 * JavaScript: where an instruction would have to, the VM pushes a helper's frame in its place. The compiler calls the
 * others with CallHelper. A helper's number is its position, so a released list only grows at its end.
 */
export const helpers = [
  /** `()`: the whole life of a VM: loads the program and runs the event loop. Never returns. */
  "main",
  /** `(a, b, operator)`: one of `operators`, where `a` or `b` is an object. */
  "operate",
  /** `(object)`. These three conversions are only called for objects. */
  "toNumber",
  "toString",
  "toPropertyKey",
  /** `(object, key, receiver)`, `(object, key, value)`, `(object, key, value)`: where the key is an object. */
  "getComputed",
  "setComputed",
  "defineComputed",
  /** `(object, key, value)`: stores an object in a typed array or an array's length, converted to a number. */
  "setConverted",
  /** `(receiver, name, ...args)`: CallField, where the property is a getter. */
  "callGetterResult",
  /** `(value, target)`: where `target` is not a function, or has a `Symbol.hasInstance` of its own or inherited. */
  "instanceOf",
  /** `(a, b, which)`: the Math instructions, where an operand is not a number or Math may have been changed. */
  "callMath",
  /** `(iterable)`, `(cursor)`, `(cursor, quiet)`: the Iter instructions, for all but plain arrays. */
  "iterOpen",
  "iterNext",
  "iterClose",
  /** `(coroutine, callee)`: for Start. */
  "startGenerator",
  "startAsync",
  "startAsyncGenerator",
  /** `()`: the argument of the `return()` that has just resumed a generator. */
  "takeReturnValue",

  /** `(key, object)`: the `in` operator, private names included. */
  "has",
  /** `(object, key)`: the `delete` operator. */
  "deleteProperty",
  /** `(object, key, value, receiver)`: assignment to a property of `super`. */
  "setWithReceiver",
  /** `(name)`: a global or undefined, for `typeof`. */
  "globalOrUndefined",
  /** `(name, value)`: assignment to an undeclared name. */
  "storeGlobal",
  /** `(message)`. */
  "throwTypeError",
  "throwReferenceError",
  /** `(value, firstKey | undefined)`: throws if an object pattern is given null or undefined. */
  "requireDestructurable",
  /** `(array, iterable)`: a spread in an array literal or in arguments. */
  "appendAll",
  /** `(cursor)`: an array of what is left. */
  "iterRest",
  /** `(target, source, excludedKeys | undefined)`: object spread and rest. Returns `target`. */
  "copyProperties",
  /** `(object, prototype)`: `__proto__: prototype` in a literal. */
  "setLiteralPrototype",
  /** `(value)`: a cursor for IterNext over the keys that `for…in` visits. It needs no closing. */
  "forInOpen",
  /** `(iterable)`: the async iterator, or a synchronous one adapted, as an object with `next` and maybe `return`. */
  "asyncIterator",
  /** `(result)`: returns an iterator's result, or throws if it is not an object. */
  "checkIteratorResult",
  /** `(array)`: the `arguments` object. */
  "makeArguments",
  /** `(cooked, raw)`: the frozen strings of a tagged template. The compiler keeps the result in a module slot. */
  "makeTemplate",
  /** `(source, flags, cached | hole)`: a RegExp. `cached` is an earlier result for this literal, to share its program. */
  "makeRegExp",
  /** `(constructor, parent | hole)`: links a class to its parent, and returns its prototype. */
  "defineClass",
  /** `(object, key, function, flags)`: with `methodFlags`. Returns nothing. */
  "defineMethod",
  /** `(function, key)`: names an anonymous function after a computed key, and returns it. */
  "nameFunction",
  /** `(description)`: a fresh private name. */
  "newPrivateName",
  /** `(result, this | hole)`: what a derived constructor gives for `return result`. */
  "derivedResult",
  /** `(callee, specifier)`: `import()`, from the module of the running function. */
  "importDynamic",
  /** `(callee)`: `import.meta`. */
  "importMeta",
  /** As `startAsync`, for a function that awaits inside a loop. */
  "startAsyncLoop",
] as const;

export type HelperName = (typeof helpers)[number];

export const methodFlags = { getter: 1, setter: 2, enumerable: 4, nameAfterKey: 8 } as const;

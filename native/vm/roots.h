// The values of the ROM that C knows by name. They follow its first word, which is unused so that no reference is
// CS_NONE where references are offsets into the ROM.
#pragma once

#include "opcodes.h"

#define CS_ROM_ROOTS_OFFSET 1

// clang-format off
// Made by the VM before the built-ins run, which get them with getRoot.
#define CS_VM_ROOTS(X) \
  X(global) X(objectPrototype) X(functionPrototype) X(arrayPrototype) X(hasInstanceSymbol) X(traceKey) \
  X(emptyVector) X(characters) X(undefinedValue) X(builtinsModule)

// Given by the built-ins with setRoot, as the helpers are.
#define CS_LIBRARY_ROOTS(X) \
  X(stringPrototype) X(numberPrototype) X(booleanPrototype) X(symbolPrototype) \
  X(errorPrototype) X(typeErrorPrototype) X(rangeErrorPrototype) X(referenceErrorPrototype) X(syntaxErrorPrototype) \
  X(generatorPrototype) X(asyncGeneratorPrototype) X(arrayIteratorPrototype) X(typedArrayPrototype) \
  X(asyncFunctionPrototype) X(generatorFunctionPrototype) X(asyncGeneratorFunctionPrototype) \
  X(uint8ArrayPrototype) X(arrayConstructor) X(math) X(outOfMemoryError)

// The first seven are in the order of `typeNames`.
#define CS_ROOT_STRINGS(X) \
  X(undefined) X(object) X(boolean) X(number) X(string) X(symbol) X(function) \
  X(null) X(false) X(true) X(length) X(name) X(prototype) X(constructor) X(message) \
  X(push) X(pop) X(charCodeAt)

typedef enum {
#define X(name) CS_HELPER_##name,
  CS_HELPERS(X)
#undef X
#define X(name) CS_ROOT_##name,
  CS_VM_ROOTS(X)
  CS_LIBRARY_ROOTS(X)
#undef X
#define X(name) CS_STRING_##name,
  CS_ROOT_STRINGS(X)
#undef X
  CS_STRING_EMPTY,
  CS_ROOT_COUNT
} CsRoot;
// clang-format on

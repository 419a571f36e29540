// The types that a native's declaration may use. The generated glue checks each argument and converts each result.
//
//   TypeScript                 C parameter   C result    the glue accepts
//   Int                        int32_t       int32_t     a number, by ToInt32
//   Uint                       uint32_t      uint32_t    a number, by ToUint32
//   number                     double        double      a number
//   boolean                    bool          bool        anything, by truthiness
//   string                     CsHandle      CsValue     cs_is_string
//   object                     CsHandle      CsValue     cs_is_object
//   T[]                        CsHandle      CsValue     cs_is_array
//   Uint8Array, TypedArray     CsHandle      CsValue     cs_is_typed_array
//   any other name `FooBar`    CsHandle      CsValue     cs_is_foo_bar
//   unknown, a union           CsHandle      CsValue     anything
//   void, never                              void
//
// `fooBar(...)` is the C function `cs_native_foo_bar(CsVm *vm, ...)`.

export type Int = number;
export type Uint = number;

declare const brand: unique symbol;
type Opaque<Name> = { readonly [brand]: Name };

/** A string, a symbol, a private name or a number. */
export type Key = string | symbol | number;
export type TypedArray = ArrayBufferView & { readonly length: number; [index: number]: number };
export type Closure = (...args: never[]) => unknown;
/** A suspended frame. */
export type Coroutine = Opaque<"Coroutine">;
/** One variable, shared by the closures or modules that use it. */
export type Box = Opaque<"Box">;
/** One instance of a unit, with its slots. */
export type Module = Opaque<"Module">;
/** Bytes that the collector does not look into. */
export type Bytes = Opaque<"Bytes">;
/** A fixed number of values. */
export type Vector = Opaque<"Vector">;

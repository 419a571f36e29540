// What a native may use. Whatever takes a `CsVm *` and can fail may collect and so move every cell: pointers and values
// read before it are stale, unless rooted. A failure has thrown, and shows as CS_NONE, NULL or false.
#pragma once

#include "layout.h"
#include "roots.h"
#include "vm.h"

// --- Memory

// Keeps a local variable up to date until cs_unroot, and makes its address a handle. A native's roots are dropped when
// it returns. There are 16.
CsHandle cs_root(CsVm *vm, CsValue *variable);
void cs_unroot(CsVm *vm, uint32_t count);
// False for the ROM and for a unit's constants, which must not be written.
bool cs_in_heap(const CsVm *vm, CsValue ref);
// Changes whenever cells may have moved.
uint32_t cs_collection_count(const CsVm *vm);
CsValue cs_get_root(const CsVm *vm, CsRoot root);

// Zeroed.
CsValue cs_bytes_new(CsVm *vm, uint32_t size);
// Filled with holes.
CsValue cs_vector_new(CsVm *vm, uint32_t length);
// Gives a larger bytes cell or vector with the same start, and zeros or holes after it. The old one is the same cell,
// or garbage.
CsValue cs_cell_grow(CsVm *vm, CsHandle cell, uint32_t size);
// Lengthens the bytes behind a typed array with zeros. They stay the same cell. False, with no throw, if there is no
// room.
bool cs_buffer_extend(CsVm *vm, CsHandle array, uint32_t size);

// --- Errors

// The format knows %s, %d, and %v, which takes a CsValue and shows it briefly. All return CS_NONE.
CsValue cs_throw(CsVm *vm, CsRoot prototype, const char *format, ...);
#define cs_throw_error(vm, ...) cs_throw(vm, CS_ROOT_errorPrototype, __VA_ARGS__)
#define cs_throw_type_error(vm, ...) cs_throw(vm, CS_ROOT_typeErrorPrototype, __VA_ARGS__)
#define cs_throw_range_error(vm, ...) cs_throw(vm, CS_ROOT_rangeErrorPrototype, __VA_ARGS__)
#define cs_throw_syntax_error(vm, ...) cs_throw(vm, CS_ROOT_syntaxErrorPrototype, __VA_ARGS__)
#define cs_throw_reference_error(vm, ...) cs_throw(vm, CS_ROOT_referenceErrorPrototype, __VA_ARGS__)
bool cs_has_thrown(const CsVm *vm);

// --- Numbers and primitives. A number that fits in 31 bits is always an integer value, never a cell.

CsValue cs_number(CsVm *vm, double number);
CsValue cs_number_from_int32(CsVm *vm, int32_t number);
CsValue cs_number_from_uint32(CsVm *vm, uint32_t number);
double cs_number_value(CsValue number);
// ToInt32.
int32_t cs_truncate(double number);
CS_INLINE int32_t cs_number_to_int32(CsValue number) {
  return cs_is_int(number) ? cs_int_value(number) : cs_truncate(cs_number_value(number));
}
bool cs_truthy(CsValue value);
bool cs_strict_equal(CsValue a, CsValue b);
// Both take primitives only, and throw for a symbol.
bool cs_to_number(CsVm *vm, CsValue primitive, double *number);
CsValue cs_to_string(CsVm *vm, CsValue primitive);

#define CS_NUMBER_TEXT_SIZE 32
// Number::toString, without a NUL. Returns the length.
uint32_t cs_format_number(double number, char text[CS_NUMBER_TEXT_SIZE]);
// StringToNumber.
double cs_parse_number(const uint8_t *text, uint32_t size);

// --- Strings are CESU-8: each UTF-16 unit takes one to three bytes, so byte order is the language's order.

typedef struct {
  const uint8_t *bytes;
  uint32_t size;
} CsText;

// Also gives a symbol's description.
CS_INLINE CsText cs_text(CsValue string) {
  if (CS_LIKELY(cs_header_type(cs_first_word(string)) != CS_CELL_STRING_VIEW))
    return (CsText){cs_bytes_data(string), cs_cell_size(string)};
  const CsStringView *view = CS_AS(CsStringView, string);
  return (CsText){CS_AS(CsStringBuffer, view->buffer)->bytes, (uint32_t)cs_int_value(view->size)};
}
CS_INLINE bool cs_string_is_ascii(CsValue string) { return cs_first_word(string) & CS_HEADER_ASCII; }
CS_INLINE uint32_t cs_unit_size(uint8_t first_byte) { return first_byte < 0x80 ? 1 : first_byte < 0xe0 ? 2 : 3; }
uint32_t cs_decode_unit(const uint8_t *bytes);
// Returns the number of bytes written.
uint32_t cs_encode_unit(uint32_t unit, uint8_t bytes[3]);

// Makes `size` bytes for the caller to fill with well-formed text through cs_bytes_data, and then to seal.
CsValue cs_string_allocate(CsVm *vm, uint32_t size);
CsValue cs_string_seal(CsValue string);
// `bytes` are well-formed, and outside the heap.
CsValue cs_string_new(CsVm *vm, const void *bytes, uint32_t size);
CsValue cs_string_from_c(CsVm *vm, const char *ascii);
CsValue cs_string_from_unit(CsVm *vm, uint32_t unit);
// The offsets are in bytes, and on the borders of units.
CsValue cs_string_slice(CsVm *vm, CsHandle string, uint32_t start, uint32_t end);
CsValue cs_string_concat(CsVm *vm, CsValue left, CsValue right);
// These three count UTF-16 units, and never allocate. Walking through a string takes constant time a step.
uint32_t cs_string_length(CsVm *vm, CsValue string);
uint32_t cs_string_offset(CsVm *vm, CsValue string, uint32_t index);
uint32_t cs_string_index(CsVm *vm, CsValue string, uint32_t offset);
bool cs_string_equal(CsValue a, CsValue b);
int cs_string_compare(CsValue a, CsValue b);
uint32_t cs_string_hash(CsValue string);

// --- Objects

CsValue cs_object_new(CsVm *vm, CsValue prototype, uint32_t capacity);
// Makes or replaces an own property without any check. `key` is any primitive.
bool cs_define(CsVm *vm, CsValue object, CsValue key, CsValue value, uint32_t flags);

// An array of `length` holes, with a vector of that size.
CsValue cs_array_new(CsVm *vm, uint32_t length);
bool cs_array_append(CsVm *vm, CsValue array, CsValue item);
CS_INLINE uint32_t cs_array_length(CsValue array) { return (uint32_t)cs_int_value(CS_AS(CsArray, array)->length); }
CS_INLINE CsValue *cs_array_items(CsValue array) { return cs_vector_items(CS_AS(CsArray, array)->elements); }
// True if the array is in the heap and extensible, and its vector covers its length: cs_array_items may then be read
// and written freely. It may still have holes.
bool cs_array_is_dense(const CsVm *vm, CsValue array);
// For a dense array: cuts it short, or adds holes that its vector covers.
bool cs_array_resize(CsVm *vm, CsHandle array, uint32_t length);

// Throws unless the elements lie within `bytes`, aligned.
CsValue cs_typed_array_new(CsVm *vm, CsClass element, CsValue prototype, CsValue bytes, uint32_t byte_offset,
                           uint32_t length);
CsValue cs_uint8_array_new(CsVm *vm, uint32_t length);
uint32_t cs_element_size(CsClass element);

typedef struct {
  uint8_t *bytes;
  uint32_t size;
} CsSpan;

// Check cs_in_heap of the array before writing: the built-ins' own tables are in ROM.
CsSpan cs_typed_array_span(CsValue array);
double cs_element_load(CsClass element, const uint8_t *address);
void cs_element_store(CsClass element, uint8_t *address, double number);

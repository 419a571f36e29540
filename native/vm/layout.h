// What references point at. An object's first word refers to its shape. Everything else is a cell, whose first word
// is a header: bit 0 set, 4 bits of type, 3 of flags, and 24 with the number of bytes that follow.
#pragma once

#include "value.h"

typedef enum {
  CS_CELL_STRING,
  CS_CELL_STRING_VIEW,
  // Symbols and private names are laid out as strings, with their description as the text.
  CS_CELL_SYMBOL,
  CS_CELL_PRIVATE_NAME,
  CS_CELL_NUMBER,
  CS_CELL_KEYS,
  CS_CELL_CODE,
  CS_CELL_BYTES,
  // From here on every word is a value or CS_NONE, except at the end of a coroutine.
  CS_CELL_VECTOR,
  CS_CELL_BOX,
  CS_CELL_SHAPE,
  CS_CELL_DICTIONARY,
  CS_CELL_MODULE,
  CS_CELL_COROUTINE,
  CS_CELL_CURSOR,
  CS_CELL_ACCESSOR,
} CsCellType;

#define CS_HEADER(type, size) (1u | ((uint32_t)(type) << 1) | ((uint32_t)(size) << 8))
#define CS_HEADER_ASCII (1u << 5)
#define CS_HEADER_NO_DESCRIPTION (1u << 6)
// On the ROM's boxes, modules and bytes, so that a store need not compare addresses.
#define CS_HEADER_READ_ONLY (1u << 7)
#define CS_MAX_CELL_SIZE 0xffffffu

typedef struct {
  uint32_t header;
  uint8_t bytes[];
} CsBytes;

typedef struct {
  uint32_t header;
  CsValue items[];
} CsVector;

typedef struct {
  uint32_t header;
  CsValue value;
} CsBox;

typedef struct {
  uint32_t header;
  CsValue getter, setter;
} CsAccessor;

// The first `size` bytes of a buffer with room to spare, so that appending in a loop does not copy.
typedef struct {
  uint32_t header;
  CsValue buffer, size;
} CsStringView;

typedef struct {
  uint32_t header;
  uint32_t used;
  uint8_t bytes[];
} CsStringBuffer;

typedef struct {
  uint32_t header;
  // The unit's metadata string, and the code of its two entry points.
  CsValue metadata, instantiate, evaluate;
  CsValue box_count;
  // The linker's record of this instance.
  CsValue record;
  CsValue slots[];
} CsModule;

// compiler/bytecode/format.ts describes the fields.
typedef struct {
  uint32_t header;
  uint8_t parameter_count, tagged_count, wide_count, frame_size;
  uint8_t flags, capture_count, length, field_count;
  int32_t name, file;
  uint32_t instruction_bytes;
  uint16_t handler_count, kind;
  uint8_t instructions[];
} CsCode;

typedef struct {
  uint16_t start, end, target, destination;
} CsHandler;

typedef struct {
  uint32_t header;
  // Where an array or typed array is being walked. `source` is undefined from the end on.
  CsValue source, index;
} CsCursor;

// The saved frame follows as values (the tagged registers, then one for each wide register), then as raw words.
typedef struct {
  uint32_t header;
  // How many of the saved values are live.
  CsValue value_count;
  CsValue state, position, destination, callee;
  CsValue saved[];
} CsCoroutine;

typedef enum {
  CS_CLASS_OBJECT,
  CS_CLASS_ARRAY,
  CS_CLASS_CLOSURE,
  CS_CLASS_NATIVE,
  CS_CLASS_UINT8,
  CS_CLASS_UINT8_CLAMPED,
  CS_CLASS_INT8,
  CS_CLASS_UINT16,
  CS_CLASS_INT16,
  CS_CLASS_UINT32,
  CS_CLASS_INT32,
  CS_CLASS_FLOAT32,
  CS_CLASS_FLOAT64,
} CsClass;

enum {
  CS_WRITABLE = 1,
  CS_ENUMERABLE = 2,
  CS_CONFIGURABLE = 4,
  // The stored value is a CsAccessor.
  CS_ACCESSOR = 8,
  CS_PLAIN = CS_WRITABLE | CS_ENUMERABLE | CS_CONFIGURABLE,
  CS_HIDDEN = CS_WRITABLE | CS_CONFIGURABLE,
};

enum {
  // Always set, so that the collector takes the word for an integer.
  CS_LAYOUT_TAG = 1,
  CS_LAYOUT_NOT_EXTENSIBLE = 2,
  // The property cache holds the address of one of this dictionary's values.
  CS_LAYOUT_CACHED = 4,
  // An array whose elements are dictionary entries.
  CS_LAYOUT_SPARSE = 8,
  CS_LAYOUT_FIXED_LENGTH = 16,
  // The property cache relies on this dictionary lacking some key.
  CS_LAYOUT_SEARCHED = 32,
  // On a shape: its last property is not enumerable.
  CS_LAYOUT_LAST_HIDDEN = 64,
};

// How shapes and dictionaries both begin.
typedef struct {
  uint32_t header;
  uint8_t flags, object_class;
  // The object's size, except for a closure, whose code gives it.
  uint8_t words;
  // A shape's number of properties. For a dictionary, how many its heirs have turned out to need room for.
  uint8_t count;
  // Weak. For a shape, the first shape with one more property; for a dictionary, the first empty shape that inherits.
  CsValue child;
  CsValue prototype;
} CsLayout;

// Shared by objects that got the same properties in the same order. The values are in the object.
typedef struct {
  CsLayout layout;
  CsValue parent, key;
  // Weak.
  CsValue sibling;
} CsShape;

typedef struct {
  // CS_NONE once deleted.
  CsValue key, value;
  // Bit 0 set, the property's flags from bit 1, and from bit 8 the number of the next entry in its bucket, plus one.
  uint32_t link;
} CsEntry;

// The shape of a single object, holding its values too. Entries are in insertion order; the buckets follow them.
typedef struct {
  CsLayout layout;
  CsValue used, capacity, bucket_mask;
  CsEntry entries[];
} CsDictionary;

typedef struct {
  CsValue shape;
  CsValue slots[];
} CsObject;

// Items from `length` on are holes, and so is whatever `length` covers beyond the vector.
typedef struct {
  CsValue shape;
  CsValue length, elements;
} CsArray;

typedef struct {
  CsValue shape;
  CsValue code, module;
  CsValue captures[];
} CsClosure;

typedef struct {
  CsValue shape;
  // Into the host's natives.
  CsValue index;
} CsNativeObject;

typedef struct {
  CsValue shape;
  // A bytes cell, and two integers that are always within it. Elements are aligned to their size, up to 4 bytes.
  CsValue bytes, byte_offset, length;
  // For the library: the ArrayBuffer, once someone has asked for it.
  CsValue buffer;
} CsTypedArray;

#define CS_AS(type, ref) ((type *)cs_pointer(ref))

CS_INLINE uint32_t cs_first_word(CsValue ref) { return *CS_AS(const uint32_t, ref); }
CS_INLINE CsCellType cs_header_type(uint32_t header) { return (CsCellType)((header >> 1) & 15); }
CS_INLINE uint32_t cs_cell_size(CsValue cell) { return cs_first_word(cell) >> 8; }
CS_INLINE bool cs_is_cell(CsValue value, CsCellType type) {
  return cs_is_ref(value) && (cs_first_word(value) & 31) == CS_HEADER(type, 0);
}

CS_INLINE bool cs_is_object(CsValue value) { return cs_is_ref(value) && !(cs_first_word(value) & 1); }
CS_INLINE CsClass cs_class_of(CsValue object) { return (CsClass)CS_AS(CsLayout, cs_first_word(object))->object_class; }
CS_INLINE bool cs_is_array(CsValue value) { return cs_is_object(value) && cs_class_of(value) == CS_CLASS_ARRAY; }
CS_INLINE bool cs_is_closure(CsValue value) { return cs_is_object(value) && cs_class_of(value) == CS_CLASS_CLOSURE; }
CS_INLINE bool cs_is_function(CsValue value) {
  return cs_is_object(value) && (cs_class_of(value) | 1) == CS_CLASS_NATIVE;
}
CS_INLINE bool cs_is_typed_array(CsValue value) { return cs_is_object(value) && cs_class_of(value) >= CS_CLASS_UINT8; }
CS_INLINE bool cs_is_string(CsValue value) { return cs_is_ref(value) && (cs_first_word(value) & 29) == 1; }
// True of private names too.
CS_INLINE bool cs_is_symbol(CsValue value) { return cs_is_ref(value) && (cs_first_word(value) & 29) == 5; }
CS_INLINE bool cs_is_number(CsValue value) { return cs_is_int(value) || cs_is_cell(value, CS_CELL_NUMBER); }
CS_INLINE bool cs_is_key(CsValue value) { return cs_is_string(value) || cs_is_symbol(value) || cs_is_number(value); }
CS_INLINE bool cs_is_bytes(CsValue value) { return cs_is_cell(value, CS_CELL_BYTES); }
CS_INLINE bool cs_is_vector(CsValue value) { return cs_is_cell(value, CS_CELL_VECTOR); }
CS_INLINE bool cs_is_box(CsValue value) { return cs_is_cell(value, CS_CELL_BOX); }
CS_INLINE bool cs_is_module(CsValue value) { return cs_is_cell(value, CS_CELL_MODULE); }
CS_INLINE bool cs_is_coroutine(CsValue value) { return cs_is_cell(value, CS_CELL_COROUTINE); }

CS_INLINE uint8_t *cs_bytes_data(CsValue bytes) { return CS_AS(CsBytes, bytes)->bytes; }
CS_INLINE CsValue *cs_vector_items(CsValue vector) { return CS_AS(CsVector, vector)->items; }
CS_INLINE uint32_t cs_vector_length(CsValue vector) { return cs_first_word(vector) >> 10; }
CS_INLINE const CsCode *cs_closure_code(CsValue closure) {
  return CS_AS(const CsCode, CS_AS(CsClosure, closure)->code);
}

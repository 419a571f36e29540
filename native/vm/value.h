// A value is one 32-bit word on every machine:
//   ...1  a 31-bit integer
//   ..10  undefined, null, false, true or the hole
//   ..00  a reference to an object or a cell
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef uint32_t CsValue;
// Points at a value that the collector keeps up to date. Read it again after anything that allocates.
typedef const CsValue *CsHandle;

#define CS_INLINE static inline __attribute__((always_inline, unused))
#define CS_LIKELY(condition) __builtin_expect(!!(condition), 1)
#define CS_UNLIKELY(condition) __builtin_expect(!!(condition), 0)

// Not a value: what a function returns once it has thrown, and an empty field.
#define CS_NONE 0u
#define CS_SPECIAL(index) (((CsValue)(index) << 2) | 2u)
#define CS_UNDEFINED CS_SPECIAL(0)
#define CS_NULL CS_SPECIAL(1)
#define CS_FALSE CS_SPECIAL(2)
#define CS_TRUE CS_SPECIAL(3)
#define CS_HOLE CS_SPECIAL(4)

#define CS_INT_MAX 0x3fffffff
#define CS_INT_MIN (-0x40000000)

CS_INLINE bool cs_is_int(CsValue value) { return value & 1; }
CS_INLINE bool cs_is_ref(CsValue value) { return (value & 3) == 0; }
CS_INLINE bool cs_is_nullish(CsValue value) { return (value | 4) == CS_NULL; }
CS_INLINE bool cs_is_boolean(CsValue value) { return (value | 4) == CS_TRUE; }
CS_INLINE bool cs_fits_int(int32_t number) { return (uint32_t)number + 0x40000000u < 0x80000000u; }
CS_INLINE CsValue cs_int(int32_t number) { return ((uint32_t)number << 1) | 1; }
CS_INLINE int32_t cs_int_value(CsValue value) { return (int32_t)value >> 1; }
CS_INLINE CsValue cs_boolean(bool truth) { return truth ? CS_TRUE : CS_FALSE; }

#if UINTPTR_MAX == UINT32_MAX
CS_INLINE void *cs_pointer(CsValue ref) { return (void *)(uintptr_t)ref; }
CS_INLINE CsValue cs_ref(const void *pointer) { return (CsValue)(uintptr_t)pointer; }
#else
// With wider pointers a reference is a signed offset from the ROM, so VM blocks and units must be in static storage.
extern const uint32_t cs_rom[];
CS_INLINE void *cs_pointer(CsValue ref) { return (void *)((uintptr_t)cs_rom + (uintptr_t)(intptr_t)(int32_t)ref); }
CS_INLINE CsValue cs_ref(const void *pointer) { return (CsValue)((uintptr_t)pointer - (uintptr_t)cs_rom); }
#endif

// What several natives do with their arguments. A function that gives false or NULL has thrown.
#pragma once

#include "native.h"

// The bytes of a typed array from `start` up to `end`.
bool cs_span_to_read(CsVm *vm, CsHandle array, uint32_t start, uint32_t end, CsSpan *span);
bool cs_span_to_write(CsVm *vm, CsHandle array, uint32_t start, uint32_t end, CsSpan *span);
// Where a range of the module store is mapped.
const uint8_t *cs_flash_range(CsVm *vm, uint32_t offset, uint32_t size);

typedef void (*CsUtf8Sink)(void *context, const uint8_t *bytes, uint32_t size);

// Passes a string on as UTF-8, in pieces of whole characters.
void cs_stream_utf8(CsText text, CsUtf8Sink sink, void *context);

#include "arguments.h"

#include "library/utf8.h"
#include "port.h"

bool cs_span_to_read(CsVm *vm, CsHandle array, uint32_t start, uint32_t end, CsSpan *span) {
  CsSpan whole = cs_typed_array_span(*array);
  if (start > end || end > whole.size) {
    cs_throw_range_error(vm, "Bytes %d to %d are not within an array of %d", (int)start, (int)end, (int)whole.size);
    return false;
  }
  *span = (CsSpan){whole.bytes + start, end - start};
  return true;
}

bool cs_span_to_write(CsVm *vm, CsHandle array, uint32_t start, uint32_t end, CsSpan *span) {
  if (cs_in_heap(vm, CS_AS(CsTypedArray, *array)->bytes)) return cs_span_to_read(vm, array, start, end, span);
  cs_throw_type_error(vm, "The array is read-only");
  return false;
}

const uint8_t *cs_flash_range(CsVm *vm, uint32_t offset, uint32_t size) {
  CsFlash flash = cs_port_flash();
  if (flash.bytes && offset <= flash.size && size <= flash.size - offset) return flash.bytes + offset;
  cs_throw_range_error(vm, "%d bytes at %d are not within the module store", (int)size, (int)offset);
  return NULL;
}

void cs_stream_utf8(CsText text, CsUtf8Sink sink, void *context) {
  uint8_t piece[256];
  while (text.size > 0) sink(context, piece, cs_utf8_encode(&text, piece, sizeof piece));
}

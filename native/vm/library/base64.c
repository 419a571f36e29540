// atob and btoa, whose binary side is a string of code points below 256.
#include "natives.h"
#include "text.h"

static const char alphabet[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

static uint32_t encode(CsText text, uint8_t *out, const void *context) {
  (void)context;
  uint32_t size = 0, bits = 0;
  if (!out) {
    for (uint32_t i = 0; i < text.size; i++) size += text.bytes[i] < 0xc0;
    return (size + 2) / 3 * 4;
  }
  int32_t pending = 0;
  for (uint32_t offset = 0; offset < text.size || pending > 0; pending -= 6) {
    if (pending < 6) {
      bool more = offset < text.size;
      bits = more ? bits << 8 | cs_next_code_point(text, &offset) : bits << (6 - pending);
      pending = more ? pending + 8 : 6;
    }
    out[size++] = (uint8_t)alphabet[bits >> (pending - 6) & 63];
  }
  while (size % 4) out[size++] = '=';
  return size;
}

CsValue cs_native_base64_encode(CsVm *vm, CsHandle string) {
  CsText text = cs_text(*string);
  for (uint32_t i = 0; i < text.size; i++)
    if (text.bytes[i] > 0xc3) return CS_UNDEFINED;
  return cs_string_transform(vm, string, encode, NULL);
}

static int32_t sextet(uint32_t byte) {
  uint32_t digit = cs_digit_value(byte);
  if (digit >= 36) return byte == '+' ? 62 : byte == '/' ? 63 : -1;
  return (int32_t)(digit < 10 ? digit + 52 : byte < 'a' ? digit - 10 : digit + 16);
}

static uint32_t decode(CsText text, uint8_t *out, const void *context) {
  (void)context;
  uint32_t size = 0, bits = 0, pending = 0;
  for (uint32_t i = 0; i < text.size; i++) {
    int32_t value = sextet(text.bytes[i]);
    if (value < 0) continue;
    bits = bits << 6 | (uint32_t)value;
    if ((pending += 6) >= 8) size = cs_put_code_point(bits >> (pending -= 8) & 255, out, size);
  }
  return size;
}

CsValue cs_native_base64_decode(CsVm *vm, CsHandle string) {
  CsText text = cs_text(*string);
  uint32_t digits = 0, padding = 0;
  for (uint32_t i = 0; i < text.size; i++) {
    uint8_t byte = text.bytes[i];
    if (byte == '=')
      padding++;
    else if (sextet(byte) >= 0 && !padding)
      digits++;
    else if (byte != ' ' && (byte < '\t' || byte > '\r' || byte == '\v'))
      return CS_FALSE;
  }
  if (padding && (padding > 2 || (digits + padding) % 4)) return CS_FALSE;
  return digits % 4 == 1 ? CS_NULL : cs_string_transform(vm, string, decode, NULL);
}

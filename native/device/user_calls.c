#include "user_calls.h"

#include <string.h>

#include "arguments.h"
#include "chipscript.h"
#include "glue.h"
#include "library/utf8.h"

static bool has_failed;
static char failure[128];

void chipscript_throw(const char *message) {
  size_t size = 0;
  for (; message && message[size] && size < sizeof failure - 1; size++) failure[size] = message[size];
  failure[size] = '\0';
  has_failed = true;
}

CsUserCall cs_user_begin(CsVm *vm, CsLoan *loans) {
  has_failed = false;
  return (CsUserCall){.vm = vm, .loans = loans};
}

static bool lend(CsUserCall *call, CsValue owner, uint32_t size) {
  CsLoan *loan = &call->loans[call->loan_count++];
  *loan = (CsLoan){owner, size};
  cs_root(call->vm, &loan->owner);
  return true;
}

bool cs_user_borrow_text(CsUserCall *call, CsHandle string) {
  uint32_t size = cs_utf8_size(cs_text(*string));
  CsValue copy = cs_bytes_new(call->vm, size + 1);
  if (copy == CS_NONE) return false;
  CsText text = cs_text(*string);
  cs_utf8_encode(&text, cs_bytes_data(copy), size);
  return lend(call, copy, size + 1);
}

bool cs_user_borrow_array(CsUserCall *call, CsHandle array, CsClass element) {
  CsSpan span = cs_typed_array_span(*array);
  if (cs_class_of(*array) != element) return cs_glue_refuse(call->vm) != CS_NONE;
  return cs_span_to_write(call->vm, array, 0, span.size, &span) && lend(call, *array, span.size);
}

void *cs_user_data(const CsUserCall *call, uint32_t loan) {
  CsValue owner = call->loans[loan].owner;
  return cs_is_typed_array(owner) ? cs_typed_array_span(owner).bytes : cs_bytes_data(owner);
}

static bool throw_if_failed(CsVm *vm) {
  if (!has_failed) return false;
  // The message need not be well-formed, least of all where it was cut.
  uint8_t message[3 * sizeof failure];
  message[cs_utf8_decode((const uint8_t *)failure, (uint32_t)strlen(failure), message, NULL)] = '\0';
  cs_throw_error(vm, "%s", (const char *)message);
  return true;
}

void cs_user_finish(const CsUserCall *call) {
  // The loans end with the adapter's frame, and the glue may collect after that, to make the result.
  cs_unroot(call->vm, call->loan_count);
  throw_if_failed(call->vm);
}

CsValue cs_user_finish_with_text(const CsUserCall *call, const char *text) {
  if (throw_if_failed(call->vm)) return CS_NONE;
  for (uint32_t loan = 0; loan < call->loan_count; loan++) {
    // The text may lie in an argument, which making the string can move.
    uintptr_t offset = (uintptr_t)text - (uintptr_t)cs_user_data(call, loan);
    if (offset >= call->loans[loan].size) continue;
    uint32_t size = 0;
    while (offset + size < call->loans[loan].size && text[size]) size++;
    CsValue string = cs_string_allocate(call->vm, cs_utf8_decode((const uint8_t *)text, size, NULL, NULL));
    if (string == CS_NONE) return CS_NONE;
    cs_utf8_decode((const uint8_t *)cs_user_data(call, loan) + offset, size, cs_bytes_data(string), NULL);
    return cs_string_seal(string);
  }
  return cs_string_from_utf8(call->vm, text ? text : "");
}

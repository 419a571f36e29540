// The errors that C throws. They are built here, not by a constructor, because there may be no room to call one.
#include <stdarg.h>

#include "execute.h"

#define MESSAGE_SIZE 200
#define MAX_QUOTED_SIZE 64

typedef struct {
  uint8_t *next, *end;
} Writer;

// Cuts between UTF-16 units where the text doesn't fit.
static void write_text(Writer *writer, CsText text, uint32_t limit) {
  uint32_t room = (uint32_t)(writer->end - writer->next);
  if (room < limit) limit = room;
  if (text.size > limit) {
    text.size = limit;
    while (text.size > 0 && (text.bytes[text.size] & 0xc0) == 0x80) text.size--;
  }
  memcpy(writer->next, text.bytes, text.size);
  writer->next += text.size;
}

static void write_c(Writer *writer, const char *text) {
  write_text(writer, (CsText){(const uint8_t *)text, (uint32_t)strlen(text)}, UINT32_MAX);
}

static void write_number(Writer *writer, double number) {
  char text[CS_NUMBER_TEXT_SIZE];
  write_text(writer, (CsText){(const uint8_t *)text, cs_format_number(number, text)}, UINT32_MAX);
}

static CsValue peek(const CsVm *vm, CsValue object, CsRoot key) {
  CsProperty property;
  return cs_is_object(object) && cs_find(vm, object, vm->roots[key], &property) ? property.value : CS_UNDEFINED;
}

static void write_name(const CsVm *vm, Writer *writer, CsValue function, const char *otherwise) {
  CsValue name = peek(vm, function, CS_STRING_name);
  if (cs_is_string(name) && cs_text(name).size > 0)
    write_text(writer, cs_text(name), MAX_QUOTED_SIZE);
  else
    write_c(writer, otherwise);
}

static void write_value(CsVm *vm, Writer *writer, CsValue value) {
  if (cs_is_string(value) || cs_is_private_name(value)) {
    write_text(writer, cs_text(value), MAX_QUOTED_SIZE);
  } else if (cs_is_symbol(value)) {
    write_c(writer, "Symbol(");
    write_text(writer, cs_text(value), MAX_QUOTED_SIZE);
    write_c(writer, ")");
  } else if (cs_is_array(value)) {
    write_c(writer, "[object Array]");
  } else if (cs_is_function(value)) {
    write_name(vm, writer, value, "(anonymous function)");
  } else if (cs_is_object(value)) {
    write_c(writer, "#<");
    write_name(vm, writer, peek(vm, value, CS_STRING_constructor), "Object");
    write_c(writer, ">");
  } else {
    char digits[CS_NUMBER_TEXT_SIZE];
    write_text(writer, cs_primitive_text(vm, value, digits), MAX_QUOTED_SIZE);
  }
}

static CsValue make_error(CsVm *vm, CsValue prototype, const uint8_t *text, uint32_t size) {
  CsValue error = cs_object_new(vm, cs_is_object(prototype) ? prototype : vm->roots[CS_ROOT_objectPrototype], 2);
  if (error == CS_NONE) return CS_NONE;
  cs_root(vm, &error);
  CsValue part = cs_capture_trace(vm, CS_UNDEFINED);
  bool made = part != CS_NONE && cs_define(vm, error, vm->roots[CS_ROOT_traceKey], part, CS_PLAIN) &&
              (part = cs_string_new(vm, text, size)) != CS_NONE &&
              cs_define(vm, error, vm->roots[CS_STRING_message], part, CS_HIDDEN);
  cs_unroot(vm, 1);
  return made ? error : CS_NONE;
}

CsValue cs_throw(CsVm *vm, CsRoot prototype, const char *format, ...) {
  // Not even the first error fitted: the outer call falls back on the one in ROM.
  if (vm->throwing) return CS_NONE;
  uint8_t message[MESSAGE_SIZE];
  Writer writer = {message, message + sizeof message};
  va_list args;
  va_start(args, format);
  for (; *format; format++) {
    char kind = *format == '%' && format[1] ? *++format : 0;
    if (kind == 's')
      write_c(&writer, va_arg(args, const char *));
    else if (kind == 'd')
      write_number(&writer, va_arg(args, int));
    else if (kind == 'v')
      write_value(vm, &writer, va_arg(args, CsValue));
    else if (writer.next < writer.end)
      *writer.next++ = (uint8_t)*format;
  }
  va_end(args);

  vm->throwing = true;
  CsValue error = make_error(vm, vm->roots[prototype], message, (uint32_t)(writer.next - message));
  vm->throwing = false;
  vm->exception = error != CS_NONE ? error : vm->roots[CS_ROOT_outOfMemoryError];
  return CS_NONE;
}

bool cs_has_thrown(const CsVm *vm) { return vm->exception != CS_NONE; }

void cs_vm_describe_failure(CsVm *vm, char *out, size_t size) {
  if (size == 0) return;
  Writer writer = {(uint8_t *)out, (uint8_t *)out + size - 1};
  CsValue error = vm->exception == CS_NONE ? CS_UNDEFINED : vm->exception, message = peek(vm, error, CS_STRING_message);
  if (cs_is_string(message)) {
    write_name(vm, &writer, error, "Error");
    write_c(&writer, ": ");
    write_text(&writer, cs_text(message), UINT32_MAX);
  } else {
    write_c(&writer, "Uncaught ");
    write_value(vm, &writer, error);
  }

  CsValue trace = peek(vm, error, CS_ROOT_traceKey);
  for (uint32_t i = 0; cs_is_vector(trace); i++) {
    CsPosition position;
    if (!cs_trace_position(trace, i, &position)) break;
    write_c(&writer, i == 0 ? ", at " : " < ");
    write_value(vm, &writer, position.file);
    write_c(&writer, ":");
    write_number(&writer, position.line);
  }
  *writer.next = 0;
}

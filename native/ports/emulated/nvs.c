#include "nvs.h"

#include <string.h>

static const char header[] = {'C', 'H', 'N', 1};

static char *contents;
static uint32_t used;

typedef struct {
  uint32_t start, key, value, end;
} Entry;

// One past `used` if the text has no end.
static uint32_t after_text(uint32_t offset) {
  while (offset < used && contents[offset] != 0) offset++;
  return offset + 1;
}

static bool next_entry(Entry *entry) {
  entry->start = entry->end;
  entry->key = after_text(entry->start);
  entry->value = after_text(entry->key);
  entry->end = after_text(entry->value);
  return entry->end <= used && entry->value - entry->key <= CS_NVS_NAME_SIZE &&
         entry->end - entry->value <= CS_NVS_VALUE_SIZE;
}

static bool holds(uint32_t offset, uint32_t end, const char *text) {
  return end - offset == strlen(text) + 1 && memcmp(contents + offset, text, end - offset) == 0;
}

static bool find_entry(const char *space, const char *key, Entry *entry) {
  entry->end = sizeof header;
  while (next_entry(entry))
    if (holds(entry->start, entry->key, space) && holds(entry->key, entry->value, key)) return true;
  return false;
}

static void append_text(const char *text) {
  memcpy(contents + used, text, strlen(text) + 1);
  used += (uint32_t)strlen(text) + 1;
}

bool cs_emulated_nvs_attach(char *image, uint32_t size) {
  if (size == 0) memcpy(image, header, size = sizeof header);
  if (size < sizeof header || size > CS_NVS_IMAGE_SIZE || memcmp(image, header, sizeof header) != 0) return false;
  contents = image;
  used = size;
  Entry entry = {.end = sizeof header};
  while (next_entry(&entry)) continue;
  if (entry.start != used) contents = NULL, used = 0;
  return contents != NULL;
}

bool cs_port_nvs_get(const char *space, const char *key, char value[CS_NVS_VALUE_SIZE]) {
  Entry entry;
  if (!find_entry(space, key, &entry)) return false;
  memcpy(value, contents + entry.value, entry.end - entry.value);
  return true;
}

bool cs_port_nvs_set(const char *space, const char *key, const char *value) {
  Entry old;
  uint32_t freed = find_entry(space, key, &old) ? old.end - old.start : 0;
  size_t needed = value ? strlen(space) + strlen(key) + strlen(value) + 3 : 0;
  if (freed == 0 && needed == 0) return true;
  if (!contents || used - freed + needed > CS_NVS_IMAGE_SIZE) return false;
  if (freed > 0) memmove(contents + old.start, contents + old.end, used - old.end);
  used -= freed;
  if (value) {
    append_text(space);
    append_text(key);
    append_text(value);
  }
  cs_emulated_nvs_changed(contents, used);
  return true;
}

bool cs_port_nvs_key(const char *space, uint32_t index, char key[CS_NVS_NAME_SIZE]) {
  for (Entry entry = {.end = sizeof header}; next_entry(&entry);) {
    if (!holds(entry.start, entry.key, space) || index-- > 0) continue;
    memcpy(key, contents + entry.key, entry.value - entry.key);
    return true;
  }
  return false;
}

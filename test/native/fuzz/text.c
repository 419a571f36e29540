// JSON and RegExp: the input goes as a message to the bundle that FUZZ_BUNDLE names, which must not throw.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../fuzzing.h"
#include "guest.h"
#include "library/utf8.h"

#define HEAP_SIZE (48u << 10)
#define SLICE_LIMIT 20
// Decoding makes at most three bytes of one.
#define MAX_INPUT_SIZE (CS_MAX_MESSAGE_SIZE / 3 - 1)

int LLVMFuzzerInitialize(int *count, char ***arguments) {
  (void)count;
  (void)arguments;
  static uint8_t bundle[1 << 16];
  const char *path = getenv("FUZZ_BUNDLE");
  FILE *file = path ? fopen(path, "rb") : NULL;
  if (!file) {
    fputs("FUZZ_BUNDLE must name a bundle.\n", stderr);
    exit(2);
  }
  size_t size = fread(bundle, 1, sizeof bundle, file);
  fclose(file);
  memcpy(fuzz_bundle((uint32_t)size), bundle, size);
  fuzz_show_output();
  return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  if (size > MAX_INPUT_SIZE) return -1;
  uint8_t text[CS_MAX_MESSAGE_SIZE];
  uint32_t text_size = cs_utf8_decode(data, (uint32_t)size, text, NULL);
  fuzz_start(HEAP_SIZE, size);
  cs_mailbox_put(&cs_device.app.mailbox, (CsMessage){text, text_size, true});
  cs_guest_notify(&cs_device.app, CS_EVENT_MESSAGE);
  int32_t exit_code = cs_batch_finish(SLICE_LIMIT);
  if (exit_code != 0 && exit_code != CS_BATCH_STOPPED) abort();
  return 0;
}

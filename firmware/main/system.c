// Clocks, randomness and the console.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <sys/time.h>
#include <time.h>

#include "bootloader_random.h"
#include "esp_attr.h"
#include "esp_random.h"
#include "esp_timer.h"
#include "firmware.h"
#include "log.h"
#include "mbedtls/ctr_drbg.h"

// The start of 2025. A clock that was never set counts from 1970.
#define EARLIEST_TRUE_TIME 1735689600
#define LINE_IS_KEPT 0x4b455054u

uint64_t cs_port_microseconds(void) { return (uint64_t)esp_timer_get_time(); }

double cs_port_wall_clock(void) {
  struct timeval now;
  gettimeofday(&now, NULL);
  return (double)((int64_t)now.tv_sec * 1000 + now.tv_usec / 1000);
}

bool cs_is_clock_set(void) { return time(NULL) >= EARLIEST_TRUE_TIME; }

// --- The chip's generator is only truly random while the radio or the ADC feeds it noise. So it seeds another at boot,
// with the ADC's noise, before anything else has a use for the ADC.

static mbedtls_ctr_drbg_context generator;

static int gather_entropy(void *context, unsigned char *bytes, size_t size) {
  esp_fill_random(bytes, size);
  return 0;
}

void cs_start_random(void) {
  mbedtls_ctr_drbg_init(&generator);
  bootloader_random_enable();
  if (mbedtls_ctr_drbg_seed(&generator, gather_entropy, NULL, NULL, 0) != 0) abort();
  bootloader_random_disable();
}

void cs_port_random(uint8_t *bytes, uint32_t size) {
  for (uint32_t done = 0; done < size; done += MBEDTLS_CTR_DRBG_MAX_REQUEST)
    if (mbedtls_ctr_drbg_random(&generator, bytes + done, MIN(size - done, MBEDTLS_CTR_DRBG_MAX_REQUEST)) != 0) abort();
}

// --- The system program sends the log to the serial console. All that is left to do here is to save the reason when
// that program fails, since the log does not outlast the reset.

static RTC_NOINIT_ATTR struct {
  uint32_t mark, size;
  uint8_t text[256];
} last_line;
static bool is_within_line;

void cs_port_write(CsStream stream, const uint8_t *text, uint32_t size) {
  if (stream != CS_STDERR || size == 0) return;
  if (!is_within_line) last_line.size = 0;
  uint32_t count = MIN(size, sizeof last_line.text - last_line.size);
  memcpy(last_line.text + last_line.size, text, count);
  last_line.size += count;
  is_within_line = text[size - 1] != '\n';
}

void cs_keep_last_line(void) {
  last_line.mark = LINE_IS_KEPT;
  fwrite(last_line.text, 1, last_line.size, stderr);
}

void cs_log_kept_line(void) {
  static const uint8_t prefix[] = "[before the reset] ";
  if (last_line.mark == LINE_IS_KEPT && last_line.size - 1 < sizeof last_line.text) {
    last_line.text[last_line.size - 1] = '\n';
    cs_log_append(prefix, sizeof prefix - 1);
    cs_log_append(last_line.text, last_line.size);
  }
  last_line.mark = 0;
}

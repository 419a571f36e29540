// The ring that holds the recent output of both VMs.
#pragma once

#include <stdint.h>

#define CS_LOG_SIZE 4096u

void cs_log_clear(void);
// Makes room by dropping the oldest lines. `size` is at most CS_LOG_SIZE.
void cs_log_append(const uint8_t *text, uint32_t size);

// The task sleeps in select, which only a descriptor can end, so a post also writes to an eventfd.
#include "events.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

#include "esp_attr.h"
#include "esp_private/cache_utils.h"
#include "esp_vfs_eventfd.h"
#include "port.h"
#include "sockets.h"

static atomic_uint posted;
static int bell;

void cs_start_events(void) {
  ESP_ERROR_CHECK(esp_vfs_eventfd_register(&(esp_vfs_eventfd_config_t){.max_fds = 1}));
  bell = eventfd(0, EFD_SUPPORT_ISR);
  if (bell < 0) abort();
}

// The UART's interrupt runs during flash writes too, when `write` cannot be fetched. It need not be: the task that
// would be woken is the one writing.
void IRAM_ATTR cs_post(CsPosted event) {
  if (atomic_fetch_or(&posted, event) != 0 || !spi_flash_cache_enabled()) return;
  uint64_t one = 1;
  write(bell, &one, sizeof one);
}

uint32_t cs_wait_for_events(uint64_t microseconds) {
  // Silenced before `posted` is looked at, so that any later post ends the wait. This read never blocks.
  uint64_t count;
  read(bell, &count, sizeof count);
  if (atomic_load(&posted) != 0) microseconds = 0;
  if (microseconds > 0) cs_sockets_wake_on(bell, CS_TCP_READABLE);
  cs_sockets_wait(microseconds);
  return atomic_exchange(&posted, 0);
}

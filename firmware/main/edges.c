// The queue of edges. Its interrupt runs from flash, so it waits while the flash is written.
#include "driver/gpio.h"
#include "events.h"
#include "firmware.h"
#include "freertos/FreeRTOS.h"
#include "freertos/queue.h"
#include "port_pins.h"

static QueueHandle_t edges;
// The pins whose interrupt is off because they found the queue full.
static uint64_t muted;
static portMUX_TYPE muted_lock = portMUX_INITIALIZER_UNLOCKED;

static CsEdge edge_now(uint32_t pin, bool follows_loss) {
  return (CsEdge){(uint32_t)cs_port_microseconds(), pin, gpio_get_level(pin), follows_loss};
}

static void on_edge(void *argument) {
  uint32_t pin = (uintptr_t)argument;
  CsEdge edge = edge_now(pin, false);
  if (xQueueSendFromISR(edges, &edge, NULL) != pdTRUE) {
    gpio_intr_disable(pin);
    muted |= 1ull << pin;
  }
  cs_post(CS_POSTED_EDGE);
}

void cs_start_edges(void) {
  edges = xQueueCreate(CS_EDGE_QUEUE_SIZE, sizeof(CsEdge));
  ESP_ERROR_CHECK(edges ? gpio_install_isr_service(0) : ESP_ERR_NO_MEM);
}

static uint64_t take_muted(uint64_t pins) {
  portENTER_CRITICAL(&muted_lock);
  pins &= muted;
  // The lowest of them.
  pins &= -pins;
  muted &= ~pins;
  portEXIT_CRITICAL(&muted_lock);
  return pins;
}

bool cs_port_pin_watch(uint32_t pin, bool is_watched) {
  gpio_isr_handler_remove(pin);
  take_muted(1ull << pin);
  if (gpio_set_intr_type(pin, is_watched ? GPIO_INTR_ANYEDGE : GPIO_INTR_DISABLE) != ESP_OK) return false;
  return !is_watched || gpio_isr_handler_add(pin, on_edge, (void *)(uintptr_t)pin) == ESP_OK;
}

bool cs_port_pin_next_edge(CsEdge *edge) {
  if (xQueueReceive(edges, edge, 0) == pdTRUE) return true;
  uint64_t lost = take_muted(UINT64_MAX);
  if (!lost) return false;
  uint32_t pin = __builtin_ctzll(lost);
  gpio_intr_enable(pin);
  *edge = edge_now(pin, true);
  return true;
}

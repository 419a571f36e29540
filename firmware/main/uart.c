// The two UARTs: the console's, which with USB makes the lines of port_serial.h, and the app's of port_buses.h.
#include "driver/uart.h"

#include <sys/param.h>

#include "driver/gpio.h"
#include "driver/uart_select.h"
#include "esp_attr.h"
#include "events.h"
#include "firmware.h"
#include "hal/uart_ll.h"
#include "port_buses.h"

#define CONSOLE_UART UART_NUM_0
#define APP_UART UART_NUM_1
#define CONSOLE_BAUD_RATE 115200
#define CONSOLE_RECEIVE_SIZE 1024
#define CONSOLE_SEND_SIZE 512
#define EVENT_QUEUE_SIZE 16
// The driver's write spins until all fits, and a write that wraps around its ring takes more room than it foretells.
#define SEND_MARGIN 64u

static QueueHandle_t app_events;
static uint32_t app_errors;

static void IRAM_ATTR on_activity(uart_port_t uart, uart_select_notif_t activity, BaseType_t *woken) {
  if (uart == CONSOLE_UART)
    cs_post(CS_POSTED_CONSOLE_UART);
  else if (activity != UART_SELECT_WRITE_NOTIF)
    cs_post(CS_POSTED_UART);
}

static uint32_t available_on(uart_port_t uart) {
  size_t size = 0;
  uart_get_buffered_data_len(uart, &size);
  return size;
}

static uint32_t room_on(uart_port_t uart) {
  size_t size = 0;
  uart_get_tx_buffer_free_size(uart, &size);
  return size > SEND_MARGIN ? size - SEND_MARGIN : 0;
}

static uint32_t read_from(uart_port_t uart, uint8_t *bytes, uint32_t size) {
  int count = uart_read_bytes(uart, bytes, size, 0);
  return MAX(count, 0);
}

static uint32_t write_to(uart_port_t uart, const uint8_t *bytes, uint32_t size) {
  uint32_t room = room_on(uart);
  int count = uart_write_bytes(uart, bytes, MIN(size, room));
  return MAX(count, 0);
}

// --- The console. The ROM has given it its pins and its speed.

void cs_start_console_uart(void) {
  ESP_ERROR_CHECK(
      uart_driver_install(CONSOLE_UART, CONSOLE_RECEIVE_SIZE, CONSOLE_SEND_SIZE, 0, NULL, ESP_INTR_FLAG_IRAM));
  uart_set_select_notif_callback(CONSOLE_UART, on_activity);
}

CsLineStatus cs_port_line_status(CsLine line) {
  if (line == CS_LINE_USB) return cs_usb_status();
  return (CsLineStatus){.attachment = 1,
                        .dtr = true,
                        .rts = true,
                        .baud_rate = CONSOLE_BAUD_RATE,
                        .data_bits = 8,
                        .available = available_on(CONSOLE_UART),
                        .room = room_on(CONSOLE_UART)};
}

uint32_t cs_port_line_read(CsLine line, uint8_t *bytes, uint32_t size) {
  return line == CS_LINE_USB ? cs_usb_read(bytes, size) : read_from(CONSOLE_UART, bytes, size);
}

uint32_t cs_port_line_write(CsLine line, const uint8_t *bytes, uint32_t size) {
  return line == CS_LINE_USB ? cs_usb_write(bytes, size) : write_to(CONSOLE_UART, bytes, size);
}

// --- The app's

bool cs_port_uart_open(const CsUartConfig *config) {
  static const uart_parity_t parities[] = {UART_PARITY_DISABLE, UART_PARITY_ODD, UART_PARITY_EVEN};
  uart_config_t settings = {
      .baud_rate = config->baud_rate,
      .data_bits = UART_DATA_5_BITS + config->data_bits - 5,
      .parity = parities[config->parity],
      .stop_bits = config->stop_bits == 2 ? UART_STOP_BITS_2 : UART_STOP_BITS_1,
      .source_clk = UART_SCLK_DEFAULT,
  };
  // Twice the size for sending, where each write has a header.
  if (uart_driver_install(APP_UART, CS_UART_QUEUE_SIZE, 2 * CS_UART_QUEUE_SIZE, EVENT_QUEUE_SIZE, &app_events,
                          ESP_INTR_FLAG_IRAM) != ESP_OK)
    return false;
  uart_set_select_notif_callback(APP_UART, on_activity);
  bool is_open = uart_param_config(APP_UART, &settings) == ESP_OK &&
                 uart_set_pin(APP_UART, config->tx, config->rx, UART_PIN_NO_CHANGE, UART_PIN_NO_CHANGE) == ESP_OK &&
                 uart_enable_intr_mask(APP_UART, UART_INTR_FRAM_ERR) == ESP_OK;
  if (!is_open) cs_port_uart_close();
  // A line that nothing drives is then idle, and not noise.
  if (is_open && config->rx != CS_NO_PIN) gpio_pullup_en(config->rx);
  return is_open;
}

void cs_port_uart_close(void) {
  uart_driver_delete(APP_UART);
  app_events = NULL;
  app_errors = 0;
}

uint32_t cs_port_uart_read(uint8_t *bytes, uint32_t size) { return read_from(APP_UART, bytes, size); }
uint32_t cs_port_uart_write(const uint8_t *bytes, uint32_t size) { return write_to(APP_UART, bytes, size); }
uint32_t cs_port_uart_available(void) { return available_on(APP_UART); }
bool cs_port_uart_is_sent(void) { return uart_wait_tx_done(APP_UART, 0) == ESP_OK; }

// A full buffer is no error yet: bytes are lost only once the hardware's FIFO is full too.
static void gather_errors(void) {
  static const uint8_t errors[UART_EVENT_MAX] = {[UART_FIFO_OVF] = CS_UART_OVERRUN,
                                                 [UART_FRAME_ERR] = CS_UART_FRAMING,
                                                 [UART_PARITY_ERR] = CS_UART_PARITY,
                                                 [UART_BREAK] = CS_UART_BREAK};
  uart_event_t event;
  while (app_events && xQueueReceive(app_events, &event, 0) == pdTRUE) app_errors |= errors[event.type];
}

uint32_t cs_port_uart_take_errors(void) {
  gather_errors();
  uint32_t errors = app_errors;
  app_errors = 0;
  return errors;
}

// The driver also queues an event for each arrival, and these must not crowd out an error.
void cs_take_uart_events(void) {
  gather_errors();
  if (app_events) cs_device_uart_ready();
}

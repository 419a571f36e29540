// Starts the device, and runs it in ESP-IDF's main task.
#include <stdio.h>

#include "embedded.h"
#include "esp_heap_caps.h"
#include "esp_mac.h"
#include "esp_system.h"
#include "esp_task_wdt.h"
#include "events.h"
#include "firmware.h"
#include "freertos/FreeRTOS.h"
#include "freertos/task.h"
#include "port_pins.h"
#include "port_wifi.h"
#include "sdkconfig.h"

#define TURN_MICROSECONDS 4000
// Well within the watchdog's time.
#define LONGEST_WAIT_MICROSECONDS 1000000
#define TURNS_BETWEEN_RESTS 100
#define HEAP_ALIGNMENT 8

_Static_assert(sizeof CONFIG_CHIPSCRIPT_USB_MANUFACTURER <= CS_USB_STRING_SIZE &&
                   sizeof CONFIG_CHIPSCRIPT_USB_PRODUCT <= CS_USB_STRING_SIZE &&
                   sizeof CONFIG_CHIPSCRIPT_USB_SERIAL_NUMBER <= CS_USB_STRING_SIZE &&
                   sizeof CONFIG_CHIPSCRIPT_USB_INTERFACE <= CS_USB_STRING_SIZE,
               "A USB descriptor's text is at most 31 characters");

static void *allocate_heap(uint32_t size, uint32_t memory) {
  return heap_caps_aligned_alloc(HEAP_ALIGNMENT, size, memory | MALLOC_CAP_8BIT);
}

// An image for PSRAM still starts on a board that has none.
static void allocate_heaps(CsDeviceConfig *config) {
  config->system_heap = allocate_heap(CS_SYSTEM_HEAP_SIZE, MALLOC_CAP_INTERNAL);
#if CONFIG_SPIRAM
  config->app_heap_size = CONFIG_CHIPSCRIPT_PSRAM_APP_HEAP_KB << 10;
  config->app_heap = allocate_heap(config->app_heap_size, MALLOC_CAP_SPIRAM);
#endif
  if (!config->app_heap) {
    config->app_heap_size = CONFIG_CHIPSCRIPT_INTERNAL_APP_HEAP_KB << 10;
    config->app_heap = allocate_heap(config->app_heap_size, MALLOC_CAP_INTERNAL);
  }
  if (!config->system_heap || !config->app_heap) esp_system_abort("There is no room for the VMs' heaps.");
}

static void start_serial(void) {
  CsUsbDescriptors usb = {
      {CONFIG_CHIPSCRIPT_USB_VENDOR_ID, CONFIG_CHIPSCRIPT_USB_PRODUCT_ID, CONFIG_CHIPSCRIPT_USB_VERSION},
      {CONFIG_CHIPSCRIPT_USB_MANUFACTURER, CONFIG_CHIPSCRIPT_USB_PRODUCT, CONFIG_CHIPSCRIPT_USB_SERIAL_NUMBER,
       CONFIG_CHIPSCRIPT_USB_INTERFACE}};
  uint8_t mac[6];
  ESP_ERROR_CHECK(esp_read_mac(mac, ESP_MAC_WIFI_STA));
  if (!usb.strings[2][0]) snprintf(usb.strings[2], CS_USB_STRING_SIZE, "%02x%02x%02x%02x%02x%02x", MAC2STR(mac));
  cs_start_console_uart();
#if CONFIG_CHIPSCRIPT_CONSOLE_UART
  cs_device_start_serial(&usb, CS_LINE_UART);
#else
  cs_device_start_serial(&usb, CS_LINE_USB);
#endif
}

// CS_POSTED_LOOKUP has only to end the wait: the next one finds that socket ready.
static void deliver(uint32_t events) {
  if (events & CS_POSTED_DOWNLOAD_MODE) cs_enter_download_mode();
  if (events & CS_POSTED_USB) cs_device_line_changed(CS_LINE_USB);
  if (events & CS_POSTED_CONSOLE_UART) cs_device_line_changed(CS_LINE_UART);
  if (events & CS_POSTED_UART) cs_take_uart_events();
  if (events & CS_POSTED_WIFI) cs_device_wifi_ready();
  if (events & CS_POSTED_EDGE) cs_device_edges_ready();
}

static CsDeviceStatus run_device(void) {
  for (uint32_t busy_turns = 0;;) {
    esp_task_wdt_reset();
    CsDeviceStatus status = cs_device_turn(TURN_MICROSECONDS);
    if (status != CS_DEVICE_RUNNING) return status;
    uint64_t idle = cs_device_idle_time();
    // The idle task frees the stacks of tasks that have ended, so it must run even beside an app that spins.
    busy_turns = idle > 0 ? 0 : busy_turns + 1;
    if (busy_turns % TURNS_BETWEEN_RESTS == TURNS_BETWEEN_RESTS - 1) vTaskDelay(1);
    deliver(cs_wait_for_events(idle < LONGEST_WAIT_MICROSECONDS ? idle : LONGEST_WAIT_MICROSECONDS));
  }
}

void app_main(void) {
  CsDeviceConfig config = {
      .rom = cs_rom,
      .system_unit = (const uint8_t *)cs_system_unit,
      .system_unit_size = cs_system_unit_size,
      .board = CONFIG_CHIPSCRIPT_BOARD_ID,
      .server_port = CONFIG_CHIPSCRIPT_SERVER_PORT,
  };
  // First, while memory is in one piece.
  allocate_heaps(&config);
  cs_read_reset_cause(&config);
  cs_start_random();
  cs_start_events();
  cs_start_nvs();
  cs_start_store();
  cs_start_files();
  cs_start_pins();
  cs_start_edges();
  cs_start_network();
  cs_device_boot(&config);
  cs_log_kept_line();
  start_serial();
  ESP_ERROR_CHECK(esp_task_wdt_add(NULL));
  cs_reset_chip(run_device());
}

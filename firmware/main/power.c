// Resets, deep sleep and the chip's memory.
#include "driver/rtc_io.h"
#include "esp_attr.h"
#include "esp_heap_caps.h"
#include "esp_private/periph_ctrl.h"
#include "esp_sleep.h"
#include "esp_system.h"
#include "esp_wifi.h"
#include "firmware.h"
#include "freertos/FreeRTOS.h"
#include "freertos/task.h"
#include "port_power.h"
#include "soc/rtc_cntl_reg.h"

// For the last answer to leave, and then for the USB host to see the device go.
#define PARTING_MS 100

// The bootloader sets these afresh after any reset but a deep sleep's.
static RTC_DATA_ATTR uint8_t sleep_memory[CS_SLEEP_MEMORY_SIZE];
static RTC_DATA_ATTR uint32_t ext0_pins, ext1_pins;

uint8_t *cs_port_sleep_memory(void) { return sleep_memory; }

bool cs_port_chip_memory(CsChipMemory *memory) {
  const uint32_t internal = MALLOC_CAP_INTERNAL | MALLOC_CAP_8BIT;
  *memory = (CsChipMemory){heap_caps_get_free_size(internal), heap_caps_get_minimum_free_size(internal),
                           heap_caps_get_largest_free_block(internal), heap_caps_get_free_size(MALLOC_CAP_SPIRAM)};
  return true;
}

static CsResetReason reset_reason(void) {
  switch (esp_reset_reason()) {
  case ESP_RST_SW:
    return CS_RESET_REBOOT;
  case ESP_RST_PANIC:
    return CS_RESET_FAULT;
  case ESP_RST_DEEPSLEEP:
    return CS_RESET_DEEP_SLEEP;
  case ESP_RST_TASK_WDT:
  case ESP_RST_INT_WDT:
  case ESP_RST_WDT:
    return CS_RESET_WATCHDOG;
  case ESP_RST_BROWNOUT:
    return CS_RESET_BROWNOUT;
  default:
    return CS_RESET_POWER_ON;
  }
}

void cs_read_reset_cause(CsDeviceConfig *config) {
  config->reset_reason = reset_reason();
  config->wake_pins =
      esp_sleep_get_wakeup_cause() == ESP_SLEEP_WAKEUP_EXT0 ? ext0_pins : (uint32_t)esp_sleep_get_ext1_wakeup_status();
  // They are the RTC's until they are given back.
  for (uint32_t pin = 0; pin <= CS_LAST_WAKE_PIN; pin++)
    if ((ext0_pins | ext1_pins) >> pin & 1) rtc_gpio_deinit(pin);
}

static void pull(uint32_t pin, bool up) {
  (up ? rtc_gpio_pullup_en : rtc_gpio_pullup_dis)(pin);
  (up ? rtc_gpio_pulldown_dis : rtc_gpio_pulldown_en)(pin);
}

// ext0 watches one pin, and ext1 any number for one level.
static void wake_on_pins(uint32_t low_pins, uint32_t high_pins) {
  bool is_ext0_high = low_pins & (low_pins - 1);
  ext0_pins = is_ext0_high ? high_pins : low_pins;
  ext1_pins = is_ext0_high ? low_pins : high_pins;
  if (ext0_pins) ESP_ERROR_CHECK(esp_sleep_enable_ext0_wakeup(__builtin_ctz(ext0_pins), is_ext0_high));
  esp_sleep_ext1_wakeup_mode_t mode = is_ext0_high ? ESP_EXT1_WAKEUP_ANY_LOW : ESP_EXT1_WAKEUP_ANY_HIGH;
  if (ext1_pins) ESP_ERROR_CHECK(esp_sleep_enable_ext1_wakeup_io(ext1_pins, mode));
  for (uint32_t pin = 0; pin <= CS_LAST_WAKE_PIN; pin++)
    if ((low_pins | high_pins) >> pin & 1) pull(pin, low_pins >> pin & 1);
  // The pulls need their power.
  if (low_pins | high_pins) esp_sleep_pd_config(ESP_PD_DOMAIN_RTC_PERIPH, ESP_PD_OPTION_ON);
}

static _Noreturn void sleep_until(const CsWakeSources *sources) {
  esp_wifi_stop();
  wake_on_pins(sources->low_pins, sources->high_pins);
  if (sources->microseconds) ESP_ERROR_CHECK(esp_sleep_enable_timer_wakeup(sources->microseconds));
  esp_deep_sleep_start();
}

static void leave_usb(void) {
  vTaskDelay(pdMS_TO_TICKS(PARTING_MS));
  cs_usb_leave_bus();
  vTaskDelay(pdMS_TO_TICKS(PARTING_MS));
}

void cs_reset_chip(CsDeviceStatus status) {
  if (status == CS_DEVICE_SLEEP) {
    vTaskDelay(pdMS_TO_TICKS(PARTING_MS));
    sleep_until(cs_device_wake_sources());
  }
  leave_usb();
  if (status == CS_DEVICE_REBOOT) esp_restart();
  cs_keep_last_line();
  // As a panic, so that the next boot counts it as a fault.
  esp_system_abort("The system program has ended.");
}

// A restart leaves the USB controller as TinyUSB set it, and the ROM expects to find it reset.
void cs_enter_download_mode(void) {
  leave_usb();
  periph_module_reset(PERIPH_USB_MODULE);
  REG_WRITE(RTC_CNTL_OPTION1_REG, RTC_CNTL_FORCE_DOWNLOAD_BOOT);
  esp_restart();
}

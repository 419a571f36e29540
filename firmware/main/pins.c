// Digital pins.
#include "driver/gpio.h"
#include "firmware.h"
#include "port_pins.h"
#include "sdkconfig.h"

#define BOOT_PIN GPIO_NUM_0

void cs_start_pins(void) { cs_port_pin_mode(BOOT_PIN, CS_PIN_PULL_UP); }

bool cs_port_pin_exists(uint32_t pin) { return pin < CS_MAX_PINS && (uint64_t)CONFIG_CHIPSCRIPT_PIN_MASK >> pin & 1; }
bool cs_port_boot_button_held(void) { return !gpio_get_level(BOOT_PIN); }

bool cs_port_pin_mode(uint32_t pin, CsPinMode mode) {
  gpio_config_t config = {
      .pin_bit_mask = 1ull << pin,
      .mode = mode == CS_PIN_OUTPUT       ? GPIO_MODE_INPUT_OUTPUT
              : mode == CS_PIN_OPEN_DRAIN ? GPIO_MODE_INPUT_OUTPUT_OD
                                          : GPIO_MODE_INPUT,
      .pull_up_en = mode == CS_PIN_PULL_UP || mode == CS_PIN_OPEN_DRAIN,
      .pull_down_en = mode == CS_PIN_PULL_DOWN,
  };
  return gpio_config(&config) == ESP_OK;
}

void cs_port_pin_write(uint32_t pin, bool high) { gpio_set_level(pin, high); }
bool cs_port_pin_read(uint32_t pin) { return gpio_get_level(pin); }

const CsVirtualHardware *cs_port_virtual_hardware(void) { return NULL; }

#include "led_strip.h"
#include "port_pins.h"

static struct {
  led_strip_handle_t handle;
  uint16_t count, bytes_each;
} strips[CS_LED_STRIPS];

// The bytes are in the wire's order already, so the driver is told of an order that leaves them as they are.
bool cs_port_leds_open(uint32_t strip, uint32_t pin, uint32_t count, uint32_t bytes_each) {
  bool has_white = bytes_each == 4;
  led_strip_config_t config = {
      .strip_gpio_num = pin,
      .max_leds = count,
      .led_model = has_white ? LED_MODEL_SK6812 : LED_MODEL_WS2812,
      .color_component_format = has_white ? LED_STRIP_COLOR_COMPONENT_FMT_RGBW : LED_STRIP_COLOR_COMPONENT_FMT_RGB,
  };
  strips[strip].count = count;
  strips[strip].bytes_each = bytes_each;
  return led_strip_new_rmt_device(&config, &(led_strip_rmt_config_t){0}, &strips[strip].handle) == ESP_OK;
}

bool cs_port_leds_write(uint32_t strip, const uint8_t *bytes) {
  led_strip_handle_t handle = strips[strip].handle;
  for (uint32_t i = 0; i < strips[strip].count; i++, bytes += strips[strip].bytes_each) {
    if (strips[strip].bytes_each == 4)
      led_strip_set_pixel_rgbw(handle, i, bytes[0], bytes[1], bytes[2], bytes[3]);
    else
      led_strip_set_pixel(handle, i, bytes[0], bytes[1], bytes[2]);
  }
  return led_strip_refresh(handle) == ESP_OK;
}

void cs_port_leds_close(uint32_t strip) { led_strip_del(strips[strip].handle); }

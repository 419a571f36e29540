#include "driver/ledc.h"
#include "port_pins.h"

#define MODE LEDC_LOW_SPEED_MODE

static uint8_t bits_of_timer[CS_PWM_TIMERS], timer_of_channel[CS_PWM_CHANNELS];

// All timers share one clock, so the driver may not choose another for any of them.
bool cs_port_pwm_timer(uint32_t timer, uint32_t hertz, uint32_t bits) {
  ledc_timer_config_t config = {
      .speed_mode = MODE, .duty_resolution = bits, .timer_num = timer, .freq_hz = hertz, .clk_cfg = LEDC_USE_APB_CLK};
  if (ledc_timer_config(&config) != ESP_OK) return false;
  bits_of_timer[timer] = bits;
  return true;
}

bool cs_port_pwm_open(uint32_t channel, uint32_t timer, uint32_t pin) {
  timer_of_channel[channel] = timer;
  ledc_channel_config_t config = {.gpio_num = pin, .speed_mode = MODE, .channel = channel, .timer_sel = timer};
  return ledc_channel_config(&config) == ESP_OK;
}

// At the finest resolution a full duty overflows the counter, so "always high" is a channel that idles high.
void cs_port_pwm_write(uint32_t channel, uint32_t duty) {
  if (duty >> bits_of_timer[timer_of_channel[channel]])
    ledc_stop(MODE, channel, 1);
  else if (ledc_set_duty(MODE, channel, duty) == ESP_OK)
    ledc_update_duty(MODE, channel);
}

void cs_port_pwm_close(uint32_t channel) { ledc_stop(MODE, channel, 0); }

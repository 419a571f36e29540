#include "esp_adc/adc_cali.h"
#include "esp_adc/adc_cali_scheme.h"
#include "esp_adc/adc_oneshot.h"
#include "port_pins.h"

#define CHANNELS_PER_UNIT 10
#define UNIT_COUNT 2
#define ATTENUATION_COUNT 4

// Each is made on first use, and kept.
static adc_oneshot_unit_handle_t units[UNIT_COUNT];
static adc_cali_handle_t calibrations[UNIT_COUNT][ATTENUATION_COUNT];
static uint8_t attenuations[CS_LAST_ADC_PIN + 1];

static adc_unit_t unit_of(uint32_t pin) { return (pin - CS_FIRST_ADC_PIN) / CHANNELS_PER_UNIT; }
static adc_channel_t channel_of(uint32_t pin) { return (pin - CS_FIRST_ADC_PIN) % CHANNELS_PER_UNIT; }

bool cs_port_adc_open(uint32_t pin, uint32_t attenuation) {
  adc_unit_t unit = unit_of(pin);
  if (!units[unit] && adc_oneshot_new_unit(&(adc_oneshot_unit_init_cfg_t){.unit_id = unit}, &units[unit]) != ESP_OK)
    return false;
  adc_cali_line_fitting_config_t fitting = {.unit_id = unit, .atten = attenuation, .bitwidth = ADC_BITWIDTH_13};
  if (!calibrations[unit][attenuation]) adc_cali_create_scheme_line_fitting(&fitting, &calibrations[unit][attenuation]);
  attenuations[pin] = attenuation;
  adc_oneshot_chan_cfg_t config = {.atten = attenuation, .bitwidth = ADC_BITWIDTH_13};
  return adc_oneshot_config_channel(units[unit], channel_of(pin), &config) == ESP_OK;
}

int32_t cs_port_adc_read(uint32_t pin) {
  int reading;
  return adc_oneshot_read(units[unit_of(pin)], channel_of(pin), &reading) == ESP_OK ? reading : -1;
}

// Early chips have no calibration in their fuses, and get the nominal range.
uint32_t cs_port_adc_millivolts(uint32_t pin, uint32_t reading) {
  static const uint16_t ranges[ATTENUATION_COUNT] = {750, 1050, 1300, 2500};
  adc_cali_handle_t calibration = calibrations[unit_of(pin)][attenuations[pin]];
  int millivolts;
  if (calibration && adc_cali_raw_to_voltage(calibration, reading, &millivolts) == ESP_OK)
    return millivolts > 0 ? millivolts : 0;
  return reading * ranges[attenuations[pin]] / CS_ADC_MAX;
}

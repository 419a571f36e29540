// The ADC and PWM of runtime/natives/app/peripherals.d.ts.
#include "held_pins.h"
#include "host_natives.h"

// About what a conversion takes, in microseconds.
#define ADC_COST 50
#define PWM_MAX_HZ (CS_PWM_CLOCK_HZ / 4)

int32_t cs_native_adc_open(CsVm *vm, int32_t pin, uint32_t attenuation) {
  if (!cs_check_free_pins(vm, &pin, 1, 0, 1) || !cs_check_range(vm, "An attenuation", attenuation, 0, 3) ||
      !cs_check_range(vm, "An analog pin", (uint32_t)pin, CS_FIRST_ADC_PIN, CS_LAST_ADC_PIN) ||
      !cs_port_adc_open((uint32_t)pin, attenuation))
    return CS_OPEN_FAILED;
  cs_hold_pins(&pin, 1, CS_USE_ADC, (uint32_t)pin);
  return CS_OPENED;
}

int32_t cs_native_adc_read(CsVm *vm, int32_t pin) {
  cs_vm_charge(vm, ADC_COST);
  return cs_unit_of_pin(vm, pin, CS_USE_ADC) < 0 ? 0 : cs_port_adc_read((uint32_t)pin);
}

int32_t cs_native_adc_millivolts(CsVm *vm, int32_t pin, uint32_t reading) {
  if (cs_unit_of_pin(vm, pin, CS_USE_ADC) < 0 || !cs_check_range(vm, "A reading", reading, 0, CS_ADC_MAX)) return 0;
  return (int32_t)cs_port_adc_millivolts((uint32_t)pin, reading);
}

// --- PWM. Channels of one frequency share a timer.

static struct {
  uint32_t hertz, users;
} timers[CS_PWM_TIMERS];
static uint8_t timer_of_channel[CS_PWM_CHANNELS];

static uint32_t bits_at(uint32_t hertz) {
  uint32_t bits = CS_PWM_MAX_BITS;
  while (CS_PWM_CLOCK_HZ >> bits < hertz) bits--;
  return bits;
}

// `own` is the timer that the channel has now, or -1. So is the result, if there is none to be had.
static int32_t choose_timer(uint32_t hertz, int32_t own) {
  int32_t unused = -1;
  for (int32_t timer = CS_PWM_TIMERS - 1; timer >= 0; timer--) {
    if (timers[timer].users == 0)
      unused = timer;
    else if (timers[timer].hertz == hertz)
      return timer;
  }
  return own >= 0 && timers[own].users == 1 ? own : unused;
}

int32_t cs_native_pwm_open(CsVm *vm, int32_t pin, uint32_t hertz) {
  if (!cs_check_pin(vm, pin, true) || !cs_check_range(vm, "A frequency", hertz, CS_PWM_MIN_HZ, PWM_MAX_HZ))
    return CS_OPEN_FAILED;
  bool is_open = cs_use_of_pin((uint32_t)pin) == CS_USE_PWM;
  if (!is_open && !cs_check_free_pins(vm, &pin, 1, 1, 1)) return CS_OPEN_FAILED;
  int32_t channel = is_open ? cs_unit_of_pin(vm, pin, CS_USE_PWM) : cs_unused_unit(CS_USE_PWM, CS_PWM_CHANNELS);
  if (channel < 0) return CS_NONE_LEFT;
  int32_t own = is_open ? timer_of_channel[channel] : -1, timer = choose_timer(hertz, own);
  if (timer < 0) return CS_NO_TIMER_LEFT;

  bool is_running = timers[timer].users > 0 && timers[timer].hertz == hertz;
  if (!is_running && !cs_port_pwm_timer((uint32_t)timer, hertz, bits_at(hertz))) return CS_OPEN_FAILED;
  timers[timer].hertz = hertz;
  if (timer == own) return CS_OPENED;
  if (!cs_port_pwm_open((uint32_t)channel, (uint32_t)timer, (uint32_t)pin)) return CS_OPEN_FAILED;
  if (is_open) timers[own].users--;
  timers[timer].users++;
  timer_of_channel[channel] = (uint8_t)timer;
  cs_hold_pins(&pin, 1, CS_USE_PWM, (uint32_t)channel);
  return CS_OPENED;
}

static uint32_t steps_of(int32_t channel) { return 1u << bits_at(timers[timer_of_channel[channel]].hertz); }

int32_t cs_native_pwm_steps(CsVm *vm, int32_t pin) {
  int32_t channel = cs_unit_of_pin(vm, pin, CS_USE_PWM);
  return channel < 0 ? 0 : (int32_t)steps_of(channel);
}

void cs_native_pwm_write(CsVm *vm, int32_t pin, uint32_t duty) {
  int32_t channel = cs_unit_of_pin(vm, pin, CS_USE_PWM);
  if (channel >= 0 && cs_check_range(vm, "A duty", duty, 0, steps_of(channel)))
    cs_port_pwm_write((uint32_t)channel, duty);
}

void cs_close_pwm(uint32_t channel) {
  cs_port_pwm_close(channel);
  timers[timer_of_channel[channel]].users--;
}

// Pins, and what drives or measures one pin. The device has checked every number, gives a pin to one user at a time,
// and makes it CS_PIN_INPUT after closing that user.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#define CS_MAX_PINS 47
#define CS_INPUT_ONLY_PIN 46

// Whether the board lets a program have the pin. Those of the flash, the PSRAM, USB and the console are never offered.
bool cs_port_pin_exists(uint32_t pin);
bool cs_port_boot_button_held(void);

// --- Digital

// Open drain has the pull-up on.
typedef enum { CS_PIN_INPUT, CS_PIN_PULL_UP, CS_PIN_PULL_DOWN, CS_PIN_OUTPUT, CS_PIN_OPEN_DRAIN } CsPinMode;

// Takes the pin back from any peripheral. An output starts at the level last written, with no glitch.
bool cs_port_pin_mode(uint32_t pin, CsPinMode mode);
// In any mode.
void cs_port_pin_write(uint32_t pin, bool high);
// The level on the pad, in any mode.
bool cs_port_pin_read(uint32_t pin);

// --- Edges. All pins share one queue, which the interrupt fills.

#define CS_EDGE_QUEUE_SIZE 64

typedef struct {
  // The low 32 bits of cs_port_microseconds.
  uint32_t microseconds;
  uint8_t pin;
  // As the interrupt read it, so a very short pulse shows as the same level twice.
  bool high;
  bool follows_loss;
} CsEdge;

// Both edges. Those that are queued when it stops may still come.
bool cs_port_pin_watch(uint32_t pin, bool is_watched);
// Takes the oldest. A pin that finds the queue full has its interrupt turned off, so that a fast signal cannot starve
// the device. Once the queue is empty this turns it on again, and gives its present level with `follows_loss`.
bool cs_port_pin_next_edge(CsEdge *edge);

// --- ADC: pins 1 to 10 are the first unit's, and 11 to 20 the second's.

#define CS_FIRST_ADC_PIN 1
#define CS_LAST_ADC_PIN 20
#define CS_ADC_MAX 8191

// `attenuation` is an adc_atten_t: 0 to 3, for about 750, 1,050, 1,300 and 2,500 mV. Closing is cs_port_pin_mode.
bool cs_port_adc_open(uint32_t pin, uint32_t attenuation);
// 0 to CS_ADC_MAX, or -1 if the radio has the second unit just now.
int32_t cs_port_adc_read(uint32_t pin);
// By the chip's calibration.
uint32_t cs_port_adc_millivolts(uint32_t pin, uint32_t reading);

// --- PWM, as LEDC has it. The device numbers the timers and the channels.

#define CS_PWM_TIMERS 4
#define CS_PWM_CHANNELS 8
#define CS_PWM_CLOCK_HZ 80000000u
#define CS_PWM_MAX_BITS 14
#define CS_PWM_MIN_HZ 5u

// `hertz << bits` is at most CS_PWM_CLOCK_HZ. The timer may be running, with one channel whose duty is written next.
bool cs_port_pwm_timer(uint32_t timer, uint32_t hertz, uint32_t bits);
// Starts with a duty of 0. The channel may be open on that pin already, with another timer.
bool cs_port_pwm_open(uint32_t channel, uint32_t timer, uint32_t pin);
// From 0, which is always low, to `1 << bits`, which is always high.
void cs_port_pwm_write(uint32_t channel, uint32_t duty);
void cs_port_pwm_close(uint32_t channel);

// --- WS2812 and SK6812 LEDs, each strip on an RMT channel

#define CS_LED_STRIPS 4
#define CS_MAX_LEDS 1024

// `bytes_each` is 3 or 4. False if there is no memory.
bool cs_port_leds_open(uint32_t strip, uint32_t pin, uint32_t count, uint32_t bytes_each);
// `count * bytes_each` bytes, in the wire's order. Returns when they have gone, at 10 µs each.
bool cs_port_leds_write(uint32_t strip, const uint8_t *bytes);
void cs_port_leds_close(uint32_t strip);

// --- What a test can do to emulated pins. A chip gives NULL.

typedef enum { CS_DRIVE_NONE, CS_DRIVE_LOW, CS_DRIVE_HIGH } CsDrive;

// Each ignores a pin that is out of range.
typedef struct CsVirtualHardware {
  void (*drive)(uint32_t pin, CsDrive drive);
  // For the ADC. A negative voltage stands for the radio having the converter.
  void (*set_millivolts)(uint32_t pin, int32_t millivolts);
  void (*send_to_uart)(const uint8_t *bytes, uint32_t size, uint32_t errors);
} CsVirtualHardware;

const CsVirtualHardware *cs_port_virtual_hardware(void);

// --- For the port to call

// Between turns, when the queue has an edge.
void cs_device_edges_ready(void);

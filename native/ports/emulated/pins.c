// Pins: their levels, their edges and their voltages.
#include "hardware.h"

#define BOOT_BUTTON_PIN 0
#define SUPPLY_MILLIVOLTS 3300

typedef struct {
  uint32_t function;
  CsDrive drive;
  // The level last written, and the level on the pad.
  bool is_set_high, is_high;
  bool is_watched, has_lost_edges;
  int32_t millivolts;
  uint32_t full_scale;
} Pin;

static Pin pins[CS_MAX_PINS];
// 0 to 18, 21, 26, 33 to 42, 45 and 46.
static uint64_t offered = 0x67fe0427ffff;
static CsEdge edges[CS_EDGE_QUEUE_SIZE];
static uint32_t first_edge, edge_count;

void cs_emulated_offer_pins(uint64_t mask) { offered = mask; }
bool cs_port_pin_exists(uint32_t pin) { return offered >> pin & 1; }
bool cs_port_boot_button_held(void) { return pins[BOOT_BUTTON_PIN].drive == CS_DRIVE_LOW; }

static CsEdge edge_now(uint32_t pin, bool follows_loss) {
  return (CsEdge){(uint32_t)cs_port_microseconds(), (uint8_t)pin, pins[pin].is_high, follows_loss};
}

static void interrupt(uint32_t pin) {
  if (edge_count == CS_EDGE_QUEUE_SIZE) pins[pin].has_lost_edges = true;
  if (pins[pin].has_lost_edges) return;
  edges[(first_edge + edge_count++) % CS_EDGE_QUEUE_SIZE] = edge_now(pin, false);
  cs_device_edges_ready();
}

static bool level_of(const Pin *pin) {
  if (pin->function == CS_PIN_OUTPUT) return pin->is_set_high;
  if (pin->function == CS_PIN_OPEN_DRAIN) return pin->is_set_high && pin->drive != CS_DRIVE_LOW;
  return pin->drive == CS_DRIVE_NONE ? pin->function == CS_PIN_PULL_UP : pin->drive == CS_DRIVE_HIGH;
}

static void settle(uint32_t number, bool has_new_function) {
  Pin *pin = &pins[number];
  bool has_edge = level_of(pin) != pin->is_high;
  pin->is_high ^= has_edge;
  if (has_edge && pin->is_watched) interrupt(number);
  if (has_edge || has_new_function) cs_emulated_pin_changed(number, pin->function, pin->is_high);
}

void cs_emulated_route_pin(int32_t pin, uint32_t function) {
  if (pin == CS_NO_PIN || pins[pin].function == function) return;
  pins[pin].function = function;
  settle((uint32_t)pin, true);
}

void cs_emulated_pin_drive(uint32_t pin, CsDrive drive) {
  if (pin >= CS_MAX_PINS) return;
  pins[pin].drive = drive;
  settle(pin, false);
}

bool cs_port_pin_mode(uint32_t pin, CsPinMode mode) {
  cs_emulated_route_pin((int32_t)pin, mode);
  return true;
}

void cs_port_pin_write(uint32_t pin, bool high) {
  pins[pin].is_set_high = high;
  settle(pin, false);
}

bool cs_port_pin_read(uint32_t pin) { return pins[pin].is_high; }

bool cs_port_pin_watch(uint32_t pin, bool is_watched) {
  pins[pin].is_watched = is_watched;
  pins[pin].has_lost_edges = false;
  return true;
}

bool cs_port_pin_next_edge(CsEdge *edge) {
  if (edge_count > 0) {
    *edge = edges[first_edge];
    first_edge = (first_edge + 1) % CS_EDGE_QUEUE_SIZE;
    edge_count--;
    return true;
  }
  for (uint32_t pin = 0; pin < CS_MAX_PINS; pin++) {
    if (!pins[pin].has_lost_edges) continue;
    pins[pin].has_lost_edges = false;
    *edge = edge_now(pin, true);
    return true;
  }
  return false;
}

// --- An ADC with no noise and no error

void cs_emulated_pin_millivolts(uint32_t pin, int32_t millivolts) {
  if (pin < CS_MAX_PINS) pins[pin].millivolts = millivolts;
}

bool cs_port_adc_open(uint32_t pin, uint32_t attenuation) {
  static const uint32_t full_scales[] = {750, 1050, 1300, 2500};
  pins[pin].full_scale = full_scales[attenuation];
  cs_emulated_route_pin((int32_t)pin, CS_PIN_ANALOG);
  return true;
}

int32_t cs_port_adc_read(uint32_t number) {
  const Pin *pin = &pins[number];
  int32_t millivolts = pin->drive == CS_DRIVE_NONE ? pin->millivolts : pin->is_high * SUPPLY_MILLIVOLTS;
  if (millivolts < 0) return -1;
  if ((uint32_t)millivolts >= pin->full_scale) return CS_ADC_MAX;
  return (int32_t)(((uint32_t)millivolts * CS_ADC_MAX + pin->full_scale / 2) / pin->full_scale);
}

uint32_t cs_port_adc_millivolts(uint32_t pin, uint32_t reading) {
  return (reading * pins[pin].full_scale + CS_ADC_MAX / 2) / CS_ADC_MAX;
}

const CsVirtualHardware *cs_port_virtual_hardware(void) {
  static const CsVirtualHardware hardware = {cs_emulated_pin_drive, cs_emulated_pin_millivolts, cs_emulated_uart_send};
  return &hardware;
}

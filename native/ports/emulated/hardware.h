// The flash and the pins of port.h, for the ports that have none.
#pragma once

#include "port.h"
#include "port_pins.h"

// The flash has no bytes until it is given some.
void cs_emulated_flash_attach(uint8_t *bytes, uint32_t size);
// Lets `operations` more writes and erases complete, and cuts the power when `fraction` of the next one is done.
void cs_emulated_flash_plan_cut(uint32_t operations, double fraction);

// The board's pins, one bit each. Until this is called they are all that any board can offer.
void cs_emulated_offer_pins(uint64_t mask);

typedef enum { CS_DRIVE_NONE, CS_DRIVE_LOW, CS_DRIVE_HIGH } CsDrive;

// What the world outside does to a pin. The boot button drives pin 0 low.
void cs_emulated_pin_drive(uint32_t pin, CsDrive drive);

// --- For the port to define

// Called once for each write and erase, even one that was cut short.
void cs_emulated_flash_changed(uint32_t offset, uint32_t size, bool is_erase);
_Noreturn void cs_emulated_power_cut(void);
void cs_emulated_pin_changed(uint32_t pin, bool high);

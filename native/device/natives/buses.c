// The I2C and SPI of runtime/natives/app/peripherals.d.ts.
#include "arguments.h"
#include "held_pins.h"
#include "host_natives.h"
#include "port_buses.h"

// A byte and its acknowledgement.
#define I2C_BITS 9
#define LAST_I2C_ADDRESS 0x7f
// About what a driver spends around a transfer, in microseconds.
#define TRANSFER_COST 50

static uint32_t i2c_hertz[CS_I2C_BUSES];
// A frequency of 0 until the bus is configured.
static struct {
  uint32_t hertz, mode;
} spi_settings[CS_SPI_BUSES];

// Each microsecond on the wire costs a step, so that the system program gets its turn between transfers.
static bool charge_wire_time(CsVm *vm, uint32_t size, uint32_t bits_each, uint32_t hertz) {
  uint32_t kilohertz = hertz / 1000, most = kilohertz * CS_MAX_TRANSFER_MS / bits_each;
  if (size > most) {
    cs_throw_range_error(vm, "A transfer at %d Hz is at most %d bytes, not %d", (int)hertz, (int)most, (int)size);
    return false;
  }
  cs_vm_charge(vm, TRANSFER_COST + size * bits_each * 1000 / kilohertz);
  return true;
}

int32_t cs_native_i2c_open(CsVm *vm, int32_t sda, int32_t scl, uint32_t hertz) {
  int32_t pins[] = {sda, scl};
  if (!cs_check_free_pins(vm, pins, 2, 2, 2) || !cs_check_range(vm, "A frequency", hertz, CS_I2C_MIN_HZ, CS_I2C_MAX_HZ))
    return CS_OPEN_FAILED;
  int32_t bus = cs_unused_unit(CS_USE_I2C, CS_I2C_BUSES);
  if (bus < 0) return CS_NONE_LEFT;
  if (!cs_port_i2c_open((uint32_t)bus, (uint32_t)sda, (uint32_t)scl, hertz)) return CS_OPEN_FAILED;
  i2c_hertz[bus] = hertz;
  cs_hold_pins(pins, 2, CS_USE_I2C, (uint32_t)bus);
  return CS_OPENED;
}

int32_t cs_native_i2c_transfer(CsVm *vm, int32_t sda, uint32_t address, CsHandle from, CsHandle into) {
  int32_t bus = cs_unit_of_pin(vm, sda, CS_USE_I2C);
  CsSpan in;
  if (bus < 0 || !cs_check_range(vm, "An address", address, 0, LAST_I2C_ADDRESS) ||
      !cs_span_to_write(vm, into, 0, cs_typed_array_span(*into).size, &in))
    return CS_I2C_FAILED;
  CsSpan out = cs_typed_array_span(*from);
  if (!charge_wire_time(vm, out.size + in.size, I2C_BITS, i2c_hertz[bus])) return CS_I2C_FAILED;
  CsI2cResult result = cs_port_i2c_transfer((uint32_t)bus, address, out.bytes, out.size, in.bytes, in.size);
  if (result == CS_I2C_TIMEOUT) cs_vm_charge(vm, CS_I2C_TIMEOUT_MS * 1000);
  return (int32_t)result;
}

int32_t cs_native_spi_open(CsVm *vm, int32_t sck, int32_t mosi, int32_t miso) {
  int32_t pins[] = {sck, mosi, miso};
  if (!cs_check_free_pins(vm, pins, 3, 2, 1)) return CS_OPEN_FAILED;
  int32_t bus = cs_unused_unit(CS_USE_SPI, CS_SPI_BUSES);
  if (bus < 0) return CS_NONE_LEFT;
  if (!cs_port_spi_open((uint32_t)bus, (uint32_t)sck, mosi, miso)) return CS_OPEN_FAILED;
  spi_settings[bus].hertz = 0;
  cs_hold_pins(pins, 3, CS_USE_SPI, (uint32_t)bus);
  return CS_OPENED;
}

bool cs_native_spi_configure(CsVm *vm, int32_t sck, uint32_t hertz, uint32_t mode) {
  int32_t bus = cs_unit_of_pin(vm, sck, CS_USE_SPI);
  if (bus < 0 || !cs_check_range(vm, "A frequency", hertz, CS_SPI_MIN_HZ, CS_SPI_MAX_HZ) ||
      !cs_check_range(vm, "A mode", mode, 0, 3))
    return false;
  if (spi_settings[bus].hertz == hertz && spi_settings[bus].mode == mode) return true;
  bool is_done = cs_port_spi_configure((uint32_t)bus, hertz, mode);
  spi_settings[bus].hertz = is_done ? hertz : 0;
  spi_settings[bus].mode = mode;
  return is_done;
}

bool cs_native_spi_transfer(CsVm *vm, int32_t sck, CsHandle bytes, uint32_t start, uint32_t end, bool reads) {
  int32_t bus = cs_unit_of_pin(vm, sck, CS_USE_SPI);
  CsSpan span;
  if (bus < 0 || spi_settings[bus].hertz == 0 ||
      !(reads ? cs_span_to_write : cs_span_to_read)(vm, bytes, start, end, &span) ||
      !charge_wire_time(vm, span.size, 8, spi_settings[bus].hertz))
    return false;
  return span.size == 0 || cs_port_spi_transfer((uint32_t)bus, span.bytes, reads ? span.bytes : NULL, span.size);
}

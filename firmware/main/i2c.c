#include "driver/i2c_master.h"
#include "port_buses.h"

#define GLITCH_CYCLES 7

// One device of the driver's stands for every part on a bus, with its address changed for each transfer.
static struct {
  i2c_master_bus_handle_t bus;
  i2c_master_dev_handle_t device;
} buses[CS_I2C_BUSES];

bool cs_port_i2c_open(uint32_t bus, uint32_t sda, uint32_t scl, uint32_t hertz) {
  i2c_master_bus_config_t wiring = {
      .i2c_port = bus,
      .sda_io_num = sda,
      .scl_io_num = scl,
      .clk_source = I2C_CLK_SRC_DEFAULT,
      .glitch_ignore_cnt = GLITCH_CYCLES,
      .flags.enable_internal_pullup = true,
  };
  if (i2c_new_master_bus(&wiring, &buses[bus].bus) != ESP_OK) return false;
  i2c_device_config_t timing = {.scl_speed_hz = hertz, .scl_wait_us = CS_I2C_TIMEOUT_MS * 1000};
  if (i2c_master_bus_add_device(buses[bus].bus, &timing, &buses[bus].device) == ESP_OK) return true;
  i2c_del_master_bus(buses[bus].bus);
  return false;
}

static CsI2cResult probe(uint32_t bus, uint32_t address) {
  esp_err_t result = i2c_master_probe(buses[bus].bus, address, CS_I2C_TIMEOUT_MS);
  return result == ESP_OK ? CS_I2C_OK : result == ESP_ERR_NOT_FOUND ? CS_I2C_NACK : CS_I2C_TIMEOUT;
}

CsI2cResult cs_port_i2c_transfer(uint32_t bus, uint32_t address, const uint8_t *out, uint32_t out_size, uint8_t *in,
                                 uint32_t in_size) {
  if (out_size == 0 && in_size == 0) return probe(bus, address);
  const int limit_ms = CS_MAX_TRANSFER_MS + CS_I2C_TIMEOUT_MS;
  i2c_master_dev_handle_t device = buses[bus].device;
  if (i2c_master_device_change_address(device, address, limit_ms) != ESP_OK) return CS_I2C_FAILED;
  esp_err_t result = in_size == 0    ? i2c_master_transmit(device, out, out_size, limit_ms)
                     : out_size == 0 ? i2c_master_receive(device, in, in_size, limit_ms)
                                     : i2c_master_transmit_receive(device, out, out_size, in, in_size, limit_ms);
  if (result == ESP_OK) return CS_I2C_OK;
  // The driver has one error for a refusal and for a line that is held. Only a probe tells them apart.
  return probe(bus, address) == CS_I2C_TIMEOUT ? CS_I2C_TIMEOUT : CS_I2C_NACK;
}

void cs_port_i2c_close(uint32_t bus) {
  i2c_master_bus_rm_device(buses[bus].device);
  i2c_del_master_bus(buses[bus].bus);
}

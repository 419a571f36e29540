// Without DMA, which could reach neither flash nor unaligned bytes, and shares a channel with the ADC.
#include <string.h>
#include <sys/param.h>

#include "driver/spi_master.h"
#include "port_buses.h"

static spi_device_handle_t devices[CS_SPI_BUSES];

static spi_host_device_t host_of(uint32_t bus) { return SPI2_HOST + bus; }

bool cs_port_spi_open(uint32_t bus, uint32_t sck, int32_t mosi, int32_t miso) {
  spi_bus_config_t wiring = {.sclk_io_num = sck,
                             .mosi_io_num = mosi,
                             .miso_io_num = miso,
                             .quadwp_io_num = CS_NO_PIN,
                             .quadhd_io_num = CS_NO_PIN,
                             .data4_io_num = CS_NO_PIN,
                             .data5_io_num = CS_NO_PIN,
                             .data6_io_num = CS_NO_PIN,
                             .data7_io_num = CS_NO_PIN};
  return spi_bus_initialize(host_of(bus), &wiring, SPI_DMA_DISABLED) == ESP_OK;
}

static void remove_device(uint32_t bus) {
  if (!devices[bus]) return;
  spi_device_release_bus(devices[bus]);
  spi_bus_remove_device(devices[bus]);
  devices[bus] = NULL;
}

// Acquiring the bus is what sets the clock's idle level, and it spares each transfer the locking.
bool cs_port_spi_configure(uint32_t bus, uint32_t hertz, uint32_t mode) {
  remove_device(bus);
  spi_device_interface_config_t config = {
      .mode = mode, .clock_speed_hz = hertz, .spics_io_num = CS_NO_PIN, .flags = SPI_DEVICE_NO_DUMMY, .queue_size = 1};
  if (spi_bus_add_device(host_of(bus), &config, &devices[bus]) != ESP_OK) return false;
  return spi_device_acquire_bus(devices[bus], portMAX_DELAY) == ESP_OK;
}

bool cs_port_spi_transfer(uint32_t bus, const uint8_t *out, uint8_t *in, uint32_t size) {
  // The driver reads whole words, so it is not given the end of the caller's bytes.
  _Alignas(4) uint8_t piece[SOC_SPI_MAXIMUM_BUFFER_SIZE];
  for (uint32_t done = 0; done < size; done += sizeof piece) {
    uint32_t count = MIN(size - done, sizeof piece);
    memcpy(piece, out + done, count);
    spi_transaction_t transaction = {.length = 8 * count, .tx_buffer = piece, .rx_buffer = in ? piece : NULL};
    if (spi_device_polling_transmit(devices[bus], &transaction) != ESP_OK) return false;
    if (in) memcpy(in + done, piece, count);
  }
  return true;
}

void cs_port_spi_close(uint32_t bus) {
  remove_device(bus);
  spi_bus_free(host_of(bus));
}

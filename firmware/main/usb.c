// The CDC-ACM port. The callbacks run in TinyUSB's task, which the VMs' task cannot interrupt.
#include <stdatomic.h>
#include <sys/param.h>

#include "esp_timer.h"
#include "events.h"
#include "firmware.h"
#include "tinyusb.h"
#include "tinyusb_cdc_acm.h"
#include "tinyusb_default_config.h"

#define TASK_STACK_SIZE 3072
// Long enough for any hub to see that the device has left.
#define OFF_BUS_MICROSECONDS 100000
#define RESET_SEQUENCE_MICROSECONDS 1000000
#define RESET_BAUD_RATE 1200
#define MILLIAMPERES 500

enum { DTR = 1, RTS = 2 };
enum { LANGUAGE, MANUFACTURER, PRODUCT, SERIAL_NUMBER, INTERFACE_NAME, STRING_COUNT };
enum { NOTIFY_ENDPOINT = 0x81, OUT_ENDPOINT = 0x02, IN_ENDPOINT = 0x82, NOTIFY_SIZE = 8, PACKET_SIZE = 64 };

static tusb_desc_device_t device = {
    .bLength = sizeof device,
    .bDescriptorType = TUSB_DESC_DEVICE,
    .bcdUSB = 0x0200,
    .bDeviceClass = TUSB_CLASS_MISC,
    .bDeviceSubClass = MISC_SUBCLASS_COMMON,
    .bDeviceProtocol = MISC_PROTOCOL_IAD,
    .bMaxPacketSize0 = CFG_TUD_ENDPOINT0_SIZE,
    .iManufacturer = MANUFACTURER,
    .iProduct = PRODUCT,
    .iSerialNumber = SERIAL_NUMBER,
    .bNumConfigurations = 1,
};

static const uint8_t configuration[] = {
    TUD_CONFIG_DESCRIPTOR(1, 2, 0, TUD_CONFIG_DESC_LEN + TUD_CDC_DESC_LEN, 0, MILLIAMPERES),
    TUD_CDC_DESCRIPTOR(0, INTERFACE_NAME, NOTIFY_ENDPOINT, NOTIFY_SIZE, OUT_ENDPOINT, IN_ENDPOINT, PACKET_SIZE),
};

static CsUsbDescriptors described;
static esp_timer_handle_t rejoin_timer;
static atomic_bool is_attached;
static atomic_uint attachments, openings, wanted_count;
static uint8_t signals;

// Few boards wire VBUS to a pin, so being unplugged shows only as a suspension.
static void on_bus_event(tinyusb_event_t *event, void *context) {
  is_attached = event->id == TINYUSB_EVENT_ATTACHED || (event->id == TINYUSB_EVENT_RESUMED && tud_mounted());
  attachments += is_attached;
  signals = tud_cdc_get_line_state();
  cs_post(CS_POSTED_USB);
}

// esptool raises RTS alone, and soon after DTR alone. Arduino's and TinyUF2's tools close the port at 1,200 baud.
static bool asks_for_download(uint8_t before, uint8_t now) {
  static int64_t deadline;
  cdc_line_coding_t coding;
  tud_cdc_get_line_coding(&coding);
  if (before & DTR && !(now & DTR) && coding.bit_rate == RESET_BAUD_RATE) return true;
  if (now == RTS) deadline = esp_timer_get_time() + RESET_SEQUENCE_MICROSECONDS;
  if (now == 0) deadline = 0;
  return now == DTR && esp_timer_get_time() < deadline;
}

static void on_signals(int interface, cdcacm_event_t *event) {
  uint8_t before = signals;
  signals = tud_cdc_get_line_state();
  openings += signals & ~before & DTR;
  cs_post(asks_for_download(before, signals) ? CS_POSTED_DOWNLOAD_MODE : CS_POSTED_USB);
}

static void on_change(int interface, cdcacm_event_t *event) {
  wanted_count += event->type == CDC_EVENT_RX_WANTED_CHAR;
  cs_post(CS_POSTED_USB);
}

// TinyUSB's own callback, which esp_tinyusb does not pass on.
void tud_cdc_tx_complete_cb(uint8_t interface) { cs_post(CS_POSTED_USB); }

static void rejoin_bus(void *context) { tud_connect(); }

static void install_driver(void) {
  static const char american_english[] = {0x09, 0x04};
  const char *strings[STRING_COUNT] = {american_english, described.strings[0], described.strings[1],
                                       described.strings[2], described.strings[3]};
  tinyusb_config_t config = TINYUSB_DEFAULT_CONFIG(on_bus_event);
  config.task.size = TASK_STACK_SIZE;
  config.descriptor = (tinyusb_desc_config_t){
      .device = &device, .string = strings, .string_count = STRING_COUNT, .full_speed_config = configuration};
  ESP_ERROR_CHECK(esp_timer_create(&(esp_timer_create_args_t){.callback = rejoin_bus, .name = "usb"}, &rejoin_timer));
  ESP_ERROR_CHECK(tinyusb_driver_install(&config));
  ESP_ERROR_CHECK(tinyusb_cdcacm_init(&(tinyusb_config_cdcacm_t){
      .cdc_port = TINYUSB_CDC_ACM_0,
      .callback_rx = on_change,
      .callback_rx_wanted_char = on_change,
      .callback_line_state_changed = on_signals,
      .callback_line_coding_changed = on_change,
  }));
}

void cs_usb_leave_bus(void) {
  esp_timer_stop(rejoin_timer);
  tud_disconnect();
  is_attached = false;
}

// The driver stays installed, since uninstalling it deletes its task wherever that is. It leaves the bus the first time
// too: after a crash the host still has the device that was there before.
void cs_port_usb_start(const CsUsbDescriptors *descriptors) {
  if (!rejoin_timer) install_driver();
  cs_usb_leave_bus();
  described = *descriptors;
  device.idVendor = described.numbers[0];
  device.idProduct = described.numbers[1];
  device.bcdDevice = described.numbers[2];
  esp_timer_start_once(rejoin_timer, OFF_BUS_MICROSECONDS);
}

// To TinyUSB, 0xff means no character.
void cs_port_usb_set_wanted(int32_t character) { tud_cdc_set_wanted_char((char)character); }

// A bus reset has no callback, and shows only in tud_ready.
static bool has_host(void) { return is_attached && tud_ready(); }

CsLineStatus cs_usb_status(void) {
  cdc_line_coding_t coding;
  tud_cdc_get_line_coding(&coding);
  CsLineStatus status = {
      .openings = openings,
      .baud_rate = coding.bit_rate,
      .data_bits = coding.data_bits,
      .parity = coding.parity,
      .stop_bits = coding.stop_bits,
      .wanted_count = (uint16_t)wanted_count,
      .available = tud_cdc_available(),
  };
  if (!has_host()) return status;
  status.attachment = attachments;
  status.dtr = tud_cdc_get_line_state() & DTR;
  status.rts = tud_cdc_get_line_state() & RTS;
  status.room = tud_cdc_write_available();
  status.unsent = CONFIG_TINYUSB_CDC_TX_BUFSIZE - status.room;
  return status;
}

uint32_t cs_usb_read(uint8_t *bytes, uint32_t size) { return tud_cdc_read(bytes, size); }

// Without DTR, TinyUSB would overwrite what is unsent.
uint32_t cs_usb_write(const uint8_t *bytes, uint32_t size) {
  if (!has_host()) return 0;
  uint32_t room = tud_cdc_write_available(), count = tud_cdc_write(bytes, MIN(size, room));
  tud_cdc_write_flush();
  return count;
}

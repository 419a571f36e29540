dependencies:
  # The release whose source the port was read against. It counts on details such as the UART's report of free room.
  idf: ">=5.5.3,<5.6.0"
  # 2.1 added the events for a suspended bus.
  espressif/esp_tinyusb: "^2.1.0"
  joltwallet/littlefs: "^1.20.0"
  espressif/mdns: "^1.8.0"
  espressif/led_strip: "^3.0.0"

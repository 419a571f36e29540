set(bsd "${CMAKE_CURRENT_LIST_DIR}/../../native/ports/bsd")

set(requirements
    chipscript bootloader_support esp_adc esp_driver_gpio esp_driver_i2c esp_driver_ledc esp_driver_spi
    esp_driver_uart esp_event esp_netif esp_partition esp_psram esp_timer esp_wifi lwip mbedtls nvs_flash spi_flash vfs)

# The component manager adds those of idf_component.yml. Without it, they must be among the components already.
idf_build_get_property(has_manager IDF_COMPONENT_MANAGER)
if(NOT has_manager)
    list(APPEND requirements esp_tinyusb led_strip littlefs mdns)
endif()

# Whole, because `chipscript` calls the port as well as the port calls it.
idf_component_register(SRC_DIRS . "${bsd}" PRIV_INCLUDE_DIRS "${bsd}" PRIV_REQUIRES ${requirements} WHOLE_ARCHIVE)

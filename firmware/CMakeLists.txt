# Chipscript's firmware for the ESP32-S2. See docs/firmware.md.
cmake_minimum_required(VERSION 3.16)

# Only these and what they require are built. A folder that is added to components/ is linked too.
file(GLOB own_components RELATIVE "${CMAKE_CURRENT_LIST_DIR}/components"
    "${CMAKE_CURRENT_LIST_DIR}/components/*/CMakeLists.txt")
list(TRANSFORM own_components REPLACE "/CMakeLists.txt$" "")
set(COMPONENTS main ${own_components})

# The plain build is for the Lolin S2 Mini.
if(NOT DEFINED SDKCONFIG_DEFAULTS)
    set(SDKCONFIG_DEFAULTS sdkconfig.defaults sdkconfig.psram)
endif()

include($ENV{IDF_PATH}/tools/cmake/project.cmake)
project(chipscript)

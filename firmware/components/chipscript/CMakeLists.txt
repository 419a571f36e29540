# The VM, the device around it, the built-ins' ROM and the system program. It needs nothing of ESP-IDF: the firmware
# that embeds it defines the functions of native/ports/port*.h.
get_filename_component(root "${CMAKE_CURRENT_LIST_DIR}/../../.." ABSOLUTE)
set(generated "${root}/build/generated")

if(NOT EXISTS "${generated}/system_unit.c")
    message(FATAL_ERROR "Chipscript's generated C is missing. In ${root}, run: npm run build")
endif()

# ESP-IDF first runs this file as a script, where a glob cannot be watched.
if(NOT CMAKE_BUILD_EARLY_EXPANSION)
    set(watch CONFIGURE_DEPENDS)
endif()
file(GLOB_RECURSE sources ${watch} "${root}/native/vm/*.c" "${root}/native/device/*.c")
foreach(name natives host_natives rom system_unit)
    list(APPEND sources "${generated}/${name}.c")
endforeach()

idf_component_register(
    SRCS ${sources}
    INCLUDE_DIRS "${root}/native/vm" "${root}/native/device" "${root}/native/include" "${root}/native/ports" "${generated}"
    LDFRAGMENTS linker.lf)

# ESP-IDF turns jump tables off for the sake of code that runs while the flash is written, which this never does.
target_compile_options(${COMPONENT_LIB} PRIVATE -fno-strict-aliasing -fjump-tables -ftree-switch-conversion)
target_compile_definitions(${COMPONENT_LIB} PRIVATE CS_SOFT_FLOAT)

# Programs spend their time in the VM's core, which is built for speed. The library and the device are built for size.
file(GLOB core "${root}/native/vm/*.c")
set_source_files_properties(${core} PROPERTIES COMPILE_OPTIONS -O2)

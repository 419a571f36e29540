// The NVS of port_nvs.h, for the ports that have none. Its image is "CHN", a version byte, and then a space, a key and
// a value for each entry, all ending with a NUL.
#pragma once

#include "port_nvs.h"

// What the chip's smallest NVS partition can hold.
#define CS_NVS_IMAGE_SIZE 16000u

// `image` has room for CS_NVS_IMAGE_SIZE bytes, of which `size` are in use; 0 is a new one. Until then nothing fits.
// False if it is not an image of this version.
bool cs_emulated_nvs_attach(char *image, uint32_t size);

// For the port to define: keeps the image, whole or not at all.
void cs_emulated_nvs_changed(const char *image, uint32_t size);

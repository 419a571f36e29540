// Marks a function that the simulator's host calls.
#pragma once

#define EXPORT(name) __attribute__((export_name(#name)))

// The core as libgcc's assembly is to see it: what the lx106 assembler knows. Whatever is left out counts as absent.
#define XCHAL_HAVE_ABS 1
#define XCHAL_HAVE_ADDX 1
#define XCHAL_HAVE_MUL16 1
#define XCHAL_HAVE_MUL32 1
#define XCHAL_HAVE_NSA 1

// Runs one benchmark's work as C on the Xtensa machine, and writes its answer and its ticks as two words.
#include "../../../native/ports/xtensa-qemu/machine.h"

uint32_t work(void);

int main(void) {
  uint32_t start = machine_ticks();
  uint32_t answer = work();
  uint32_t result[] = {answer, machine_ticks() - start};
  machine_exit(!machine_write(1, result, sizeof result));
}

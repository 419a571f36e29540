// Offers a counter on port 65500 to whoever has the device's key. It needs `devs sim` or a device.
// docs/rpc.md has clients for another device, for Node and for Python.
import { serve } from "chipscript/rpc";
import { defineService, event } from "chipscript/services";

/** The new total. */
const counted = event<number>();
let total = 0;

/** Counts for all its clients together. */
export const Counter = defineService({
  name: "Counter",
  events: { counted },
  functions: {
    /** Gives the new total. */
    add(amount = 1) {
      total += amount;
      counted.emit(total);
      return total;
    },
  },
});

const { port } = await serve({ services: [Counter] });
console.log(`Counter is on port ${port}`);

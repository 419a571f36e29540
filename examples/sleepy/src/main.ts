// Wakes every ten minutes, or when a switch from GPIO 4 to ground closes, and counts how often.
import { input } from "chipscript/gpio";
import { deepSleep, kept, memory, resetReason, wakePins } from "chipscript/power";

const wakings = kept<number>() ?? 0;
const cause = resetReason() !== "sleep" ? resetReason() : wakePins().length > 0 ? "the switch" : "the timer";
console.log(`started by ${cause}, after ${wakings} sleeps, with ${memory().heap.free >> 10} KB free`);

// While the switch is closed, it would end the sleep at once.
const contact = input(4, { pull: "up", debounceMs: 20 });
if (!contact.read()) await contact.waitFor("rise");

await deepSleep({ ms: 600_000, whenLow: [4], keep: wakings + 1 });

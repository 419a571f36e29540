// Beside this, try `devs call Settings set '["greeting", "Good morning"]'`, and then a reset.
import { setting } from "chipscript/settings";

const starts = setting("starts", 0);
const greeting = setting("greeting", "Hello");

await greeting.subscribe((text) => console.log(`From now on: ${text}`));
await starts.set((await starts.get()) + 1);
console.log(`${await greeting.get()}. This is start number ${await starts.get()}.`);

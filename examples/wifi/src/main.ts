import { output, pins } from "chipscript/gpio";
import { wifi } from "chipscript/wifi";

// The LED shows whether the device is online.
const led = output(pins.LED);
wifi.on("connected", () => led.write(true));
wifi.on("disconnected", () => led.write(false));

const { ssid, address } = await wifi.connected();
led.write(true);
console.log(`On ${ssid} as ${address}`);

for (const network of await wifi.scan()) console.log(`${network.ssid}: ${network.rssi} dBm, ${network.security}`);

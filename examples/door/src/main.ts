// A door sensor and a button in Home Assistant. The door's reed switch goes from GPIO 5 to ground.
import { input, output, pins } from "chipscript/gpio";
import { binarySensor, button, connectDevice } from "chipscript/home-assistant";

const broker = "mqtt://127.0.0.1:1883";
const device = connectDevice(broker, { id: "front-door", name: "Front door", area: "Hall" });

const reed = input(5, { pull: "up" });
const door = device.add("door", binarySensor({ name: null, deviceClass: "door" }));
setInterval(() => door.set(reed.read()), 100);

const led = output(pins.LED);
device.add("identify", button({ name: "Identify", deviceClass: "identify", onPress: blink }));

function blink(): void {
  led.write(true);
  setTimeout(() => led.write(false), 500);
}

// Switches the LED from MQTT: mosquitto_pub -t lamp/set -m on
import { output, pins } from "chipscript/gpio";
import { client } from "./connection";

const led = output(pins.LED);

client.subscribe("lamp/set", { qos: 1 });
client.on("message", (_topic, payload) => {
  led.write(payload.toString() === "on");
  client.publish("lamp/state", led.read() ? "on" : "off", { qos: 1, retain: true });
});

import { expect, test } from "vitest";
import { Rig } from "../../device/support/rig.js";
import { compileExample, smallHeap } from "../support/apps.js";
import { Broker } from "../support/broker.js";

test("the MQTT example switches its LED", async () => {
  const broker = await Broker.start();
  await broker.publish("lamp/set", "on", { retain: true });
  const rig = await Rig.start({ heap: smallHeap });
  await rig.device.deploy(compileExample("mqtt", broker.url));
  await broker.receives("lamp/state", "on");
  expect([rig.simulator.readPin(15), broker.payloads("lamp/status")]).toEqual([true, ["online"]]);
});

test("the web server example switches its LED", async () => {
  const rig = await Rig.start({ heap: smallHeap });
  await rig.device.deploy(compileExample("web-server"));
  const [, port] = await rig.prints(/port (\d+)\n/);
  const response = await fetch(`http://127.0.0.1:${port}/led`, { method: "PUT", body: "on" });
  expect([await response.json(), rig.simulator.readPin(15)]).toEqual([{ on: true }, true]);
});

// The expected keys and payloads are those of the schemas and defaults in Home Assistant's MQTT integration.
import { expect, test } from "vitest";
import { Rig } from "../../device/support/rig.js";
import { App, compile, eventually, linesOf, smallHeap } from "../support/apps.js";
import { Broker } from "../support/broker.js";

const imports = 'import * as ha from "chipscript/home-assistant";';
const configTopic = "homeassistant/device/lab/config";
const availability = "chipscript/lab/availability";
const open = (broker: Broker, more = "") =>
  `ha.connectDevice("${broker.url}", { id: "lab", name: "Lab", mqtt: { reconnectPeriod: 10 }, ${more} })`;

const everyKind = (broker: Broker) => `${imports}
  const device = ${open(broker, 'manufacturer: "Maker", model: "M", softwareVersion: "1", area: "Hall"')};
  const onCommand = (value) => console.log(JSON.stringify(value));
  const add = (id, kind, ...states) => { const entity = device.add(id, kind); for (const state of states) entity.set(state); return entity; };
  add("door", ha.binarySensor({ name: null, deviceClass: "door" }), true);
  add("heat", ha.sensor({ name: 'The "heat"', unit: "°C", stateClass: "measurement", precision: 1, category: "diagnostic" }), NaN);
  const bell = add("bell", ha.event({ types: ["ring"], icon: "mdi:bell" }));
  add("button", ha.button({ onPress: () => bell.set("ring") }));
  add("switch", ha.switchEntity({ onCommand, extra: { enabled_by_default: false } }), false);
  add("number", ha.number({ min: -1, max: 9, step: 0.5, unit: "s", mode: "box", onCommand }));
  add("select", ha.select({ options: ["a", "b"], onCommand }));
  add("text", ha.text({ max: 2, onCommand }));
  add("light", ha.light({ mode: "rgb", onCommand }), { on: false });
  add("cover", ha.cover({ onCommand, onPosition: onCommand }), { state: "opening", position: 9.6 });
  add("fan", ha.fan({ hasSpeed: true, onCommand }));
  add("lock", ha.lock({ onCommand }), "jammed");
  add("notify", ha.notify({ onMessage: onCommand }));
  add("valve", { platform: "valve", options: {}, encode: (state) => ({ state }),
    config: (topic) => ({ state_topic: topic("state"), command_topic: topic("set") }),
    commands: { set: ha.command((payload) => (payload === "OPEN" ? "open" : undefined), onCommand, (value) => value) } });`;

function component(id: string, platform: string, topics: string, more = {}) {
  const topic = (name: string) => `chipscript/lab/${id}/${name}`;
  return {
    platform,
    unique_id: `lab.${id}`,
    name: id,
    ...(topics.includes("state") && { state_topic: topic("state") }),
    ...(topics.includes("set") && { command_topic: topic("set") }),
    ...more,
  };
}

test("every kind is announced, with its state, and takes its commands, in a 48 KB heap", async () => {
  const broker = await Broker.start();
  await broker.publish("chipscript/lab/lock/set", "UNLOCK", { retain: true });
  const app = new App(everyKind(broker));
  const announcement = await broker.receives(configTopic);
  expect(announcement).toMatchObject({ qos: 1, retain: true });
  const both = "state set";
  expect(JSON.parse(announcement.payload)).toEqual({
    device: {
      identifiers: ["chipscript.lab"],
      name: "Lab",
      manufacturer: "Maker",
      model: "M",
      sw_version: "1",
      suggested_area: "Hall",
    },
    origin: { name: "Chipscript" },
    availability_topic: availability,
    qos: 1,
    components: {
      door: component("door", "binary_sensor", "state", { name: null, device_class: "door" }),
      heat: component("heat", "sensor", "state", {
        name: 'The "heat"',
        unit_of_measurement: "°C",
        state_class: "measurement",
        suggested_display_precision: 1,
        entity_category: "diagnostic",
      }),
      bell: component("bell", "event", "state", { event_types: ["ring"], icon: "mdi:bell" }),
      button: component("button", "button", "set"),
      switch: component("switch", "switch", both, { enabled_by_default: false }),
      number: component("number", "number", both, {
        min: -1,
        max: 9,
        step: 0.5,
        unit_of_measurement: "s",
        mode: "box",
      }),
      select: component("select", "select", both, { options: ["a", "b"] }),
      text: component("text", "text", both, { min: 0, max: 2 }),
      light: component("light", "light", both, {
        schema: "json",
        supported_color_modes: ["rgb"],
        brightness: true,
        flash: false,
        transition: false,
      }),
      cover: component("cover", "cover", both, {
        position_topic: "chipscript/lab/cover/position",
        set_position_topic: "chipscript/lab/cover/position/set",
      }),
      fan: component("fan", "fan", both, {
        percentage_state_topic: "chipscript/lab/fan/percentage",
        percentage_command_topic: "chipscript/lab/fan/percentage/set",
      }),
      lock: component("lock", "lock", both),
      notify: component("notify", "notify", "set"),
      valve: component("valve", "valve", both),
    },
  });
  await broker.receives(availability, "online");
  const sent = () =>
    broker.published
      .slice(1)
      .map(({ topic, payload, retain }) => `${topic.slice(15)} ${payload}${retain ? "" : " once"}`);
  const first = ["door/state ON", "heat/state None", "switch/state OFF", 'light/state {"state":"OFF"}'];
  first.push("cover/state opening", "cover/position 10", "lock/state JAMMED", "availability online");
  expect(sent()).toEqual(first);

  const invalid = {
    "button/set": ["press"],
    "switch/set": ["on", ""],
    "number/set": ["10", "", "0x1", "NaN", "1 "],
    "select/set": ["c"],
    "text/set": ["abc"],
    "light/set": ["{", "null", "{}", '{"state":"ON","brightness":256}', '{"state":"ON","color":null}'],
    "cover/set": ["open"],
    "cover/position/set": ["101"],
    "fan/percentage/set": ["-1"],
    "lock/set": ["OPEN"],
    "lock/toString/set": ["LOCK"],
    "door/set": ["ON"],
    "valve/set": ["CLOSE"],
  };
  for (const [topic, payloads] of Object.entries(invalid))
    for (const payload of payloads) await broker.publish(`chipscript/lab/${topic}`, payload);
  await eventually(() => app.stderr.match(/not a valid command\n/g)?.length).toBe(Object.values(invalid).flat().length);
  expect([app.stdout, sent()]).toEqual(["", first]);

  const red = '"color":{"r":255,"g":0,"b":0}';
  const valid = [
    ["switch/set", "ON", "true", "switch/state ON"],
    ["number/set", "-0.5", "-0.5", "number/state -0.5"],
    ["select/set", "b", '"b"', "select/state b"],
    ["text/set", "😀é", '"😀é"', "text/state 😀é"],
    [
      "light/set",
      `{"state":"ON",${red}}`,
      `{"on":true,${red}}`,
      `light/state {"state":"ON","color_mode":"rgb",${red}}`,
    ],
    [
      "light/set",
      '{"state":"ON","brightness":3}',
      '{"on":true,"brightness":3}',
      `light/state {"state":"ON","color_mode":"rgb","brightness":3,${red}}`,
    ],
    ["cover/set", "STOP", '"stop"'],
    ["cover/position/set", "40", "40"],
    ["fan/percentage/set", "33", '{"on":true,"percentage":33}', "fan/state ON", "fan/percentage 33"],
    ["lock/set", "LOCK", '"lock"', "lock/state LOCKED"],
    ["notify/set", "hello", '"hello"'],
    ["valve/set", "OPEN", '"open"', "valve/state open"],
    ["button/set", "PRESS", undefined, 'bell/state {"event_type":"ring"} once'],
  ];
  const expected = [...first];
  for (const [topic, payload, , ...states] of valid) {
    await broker.publish(`chipscript/lab/${topic}`, payload);
    expected.push(...states);
    await eventually(sent).toEqual(expected);
  }
  expect(app.stdout.trim().split("\n")).toEqual(valid.map(([, , seen]) => seen).filter(Boolean));
});

test("it announces again when Home Assistant or the broker is back, and its will says when it has gone", async () => {
  const broker = await Broker.start();
  const app = new App(`${imports}
    const device = ${open(broker, 'discoveryPrefix: "other"')};
    const count = device.add("count", ha.sensor());
    count.set(0);
    device.client.on("error", () => {}).once("offline", () => {
      for (let value = 1; value <= 5000; value++) count.set(value);
      console.log("counted");
    });
    device.add("blip", ha.button({ onPress() { for (const value of ["up", "up", "down"]) count.set(value); } }));
    device.add("stuck", ha.switchEntity({ onCommand: () => Promise.reject(new Error("jammed")) }));
    device.add("crash", ha.button({ onPress: () => void setTimeout(() => { throw new Error("crash"); }) }));`);
  const announces = async (state: string) => {
    await broker.receives("other/device/lab/config");
    expect((await broker.receives("chipscript/lab/count/state")).payload).toBe(state);
    await broker.receives(availability, "online");
  };
  await announces("0");
  for (const topic of ["homeassistant/status", "other/status"]) {
    await broker.publish(topic, "online");
    await announces("0");
  }
  await broker.kill();
  await app.prints(/counted/);
  await broker.restart();
  await announces("5000");

  await broker.publish("chipscript/lab/stuck/set", "ON");
  await eventually(() => app.stderr).toMatch(/the command for stuck failed: Error: jammed/);
  await broker.publish("chipscript/lab/blip/set", "PRESS");
  await broker.receives("chipscript/lab/count/state", "down");
  expect(broker.payloads("chipscript/lab/count/state").slice(-3)).toEqual(["5000", "up", "down"]);
  expect(broker.payloads("chipscript/lab/stuck/state")).toEqual([]);
  await broker.publish("chipscript/lab/crash/set", "PRESS");
  expect(await broker.receives(availability, "offline")).toMatchObject({ retain: true });
});

test("an entity that a reload removes disappears, whichever module has the connection", async () => {
  const broker = await Broker.start();
  const rig = await Rig.start({ heap: smallHeap });
  const kinds = { a: "ha.sensor()", b: "ha.fan({ hasSpeed: true, onCommand() {} })", c: "ha.binarySensor()" };
  const deploy = async (entities: Record<string, string>, note = "") => {
    const from = broker.published.length;
    const adds = Object.entries(entities).map(([id, kind]) => `device.add("${id}", ${kind});`);
    await rig.device.deploy(
      compile({
        "main.ts": `${imports} import { device } from "./device"; void device; ${adds.join("")}`,
        "device.ts": `${imports} export const device = ${open(broker)}; ${note}`,
      }),
    );
    const isOnline = () => broker.published.slice(from).some(({ payload }) => payload === "online");
    // The grace for late entities passes in steps.
    await eventually(() => rig.skipTime(100).then(isOnline)).toBe(true);
    const summary = (config: string) =>
      Object.entries<object>(JSON.parse(config).components).map(([id, keys]) =>
        "unique_id" in keys ? id : `${id}=${JSON.stringify(keys)}`,
      );
    return broker.published
      .slice(from)
      .filter(({ topic }) => topic !== availability)
      .map(({ topic, payload }) =>
        payload ? summary(payload).join(" ") : `clear ${topic.replace("chipscript/lab/", "")}`,
      );
  };
  expect(await deploy(kinds)).toEqual(["a b c"]);
  expect(await deploy({ a: kinds.a, c: kinds.c })).toEqual([
    'a c b={"platform":"fan"}',
    "clear b/state",
    "clear b/percentage",
    "a c",
  ]);
  expect(await deploy({ a: kinds.a, c: kinds.a })).toEqual([
    'a c={"platform":"binary_sensor"}',
    "clear c/state",
    "a c",
  ]);
  expect(await deploy({ a: kinds.a, c: `await sleep(500).then(() => ${kinds.a})` })).toEqual(["a c"]);
  expect(broker.logins).toBe(1);
  expect(await deploy({ c: kinds.a }, "console.log();")).toEqual(['c a={"platform":"sensor"}', "clear a/state", "c"]);
  expect(await deploy({}, "console.log();")).toEqual([
    'c={"platform":"sensor"}',
    "clear c/state",
    `clear ${configTopic}`,
  ]);
  expect(rig.stderr).not.toMatch(/Home Assistant|Uncaught/);
});

test("what Home Assistant would refuse throws where the program says it, and the end marks the device offline", async () => {
  const broker = await Broker.start();
  const cases = [
    [`ha.connectDevice("${broker.url}", { id: "a b", name: "" })`, "An id has only"],
    ['device.add("a/b", ha.sensor())', "An id has only"],
    ['device.add("taken", ha.sensor())', "already has"],
    ["ha.button({})", "needs a function"],
    ["ha.number({ min: 1, max: 1, onCommand })", "less than its max"],
    ["ha.number({ min: 0, max: 1, step: 0.0001, onCommand })", "at least 0.001"],
    ["ha.select({ options: [], onCommand })", "at least one string"],
    ["ha.text({ max: 256, onCommand })", "0 to 255"],
    ['set(ha.sensor(), "x".repeat(256))', "at most 255"],
    ["set(ha.number({ min: 0, max: 1, onCommand }), 2)", "from 0 to 1, not 2"],
    ['set(ha.event({ types: ["a"] }), "b")', 'one of a, not "b"'],
    ["set(ha.button({ onPress: onCommand }), 1)", "has no state"],
    ['device.add("odd", { commands: { go: onCommand } })', 'not "go"'],
  ];
  const lines = await linesOf(`${imports}
    const device = ${open(broker)}, onCommand = () => {};
    let count = 0;
    const set = (kind, state) => device.add("e" + count++, kind).set(state);
    device.add("taken", ha.sensor());
    ${cases.map(([code]) => `await attempt(() => ${code});`).join("\n")}
    await new Promise((resolve) => device.client.once("connect", resolve));
    await device.endAsync();`);
  expect(lines).toEqual(cases.map(([, message]) => expect.stringContaining(message)));
  await eventually(() => broker.payloads(availability)).toEqual(["offline"]);
});

import { expect, test } from "vitest";
import { Rig } from "../../device/support/rig.js";
import { freePort } from "../../device/support/wire.js";
import { App, compile, eventually, linesOf, smallHeap } from "../support/apps.js";
import { Broker } from "../support/broker.js";
import { authority, ca, issue, localhost } from "../support/certificates.js";
import { streamOfNumbers } from "../support/programs.js";

const imports = 'import mqtt, { connect, connectAsync, matches } from "chipscript/mqtt";';

test("publishing and subscribing: both QoS, wildcards, retained messages and bytes", async () => {
  const broker = await Broker.start();
  await broker.publish("home/hall/light", "kept", { retain: true });
  const lines = await linesOf(`${imports}
    const client = await connectAsync("${broker.url}");
    console.log(JSON.stringify(await client.subscribeAsync({ "home/+/light": { qos: 1 }, "raw/#": { qos: 0 } })));
    const next = () => new Promise((resolve) => client.once("message", (topic, payload, { qos, retain }) => {
      console.log(topic, payload.length > 9 ? payload.length : payload.toString(topic === "raw" ? "hex" : "utf8"), qos, retain);
      resolve();
    }));
    await next();
    await client.publishAsync("home/hall/fan", "unheard");
    for (const [topic, payload, qos] of [["home/é/light", "€", 1], ["home//light", "", 0], ["raw", Uint8Array.of(0, 255), 0], ["raw/a/b", "x".repeat(5000), 0]])
      await Promise.all([next(), client.publishAsync(topic, payload, { qos })]);
    await client.unsubscribeAsync("raw/#");
    await client.publishAsync("raw", "unheard", { qos: 1, retain: true });
    await Promise.all([next(), client.publishAsync("home/last/light", "last")]);
    client.on("end", () => console.log("end", client.connected));
    await client.endAsync();
    await attempt(() => client.publishAsync("late", ""));`);
  expect(lines).toEqual([
    '[{"topic":"home/+/light","qos":1},{"topic":"raw/#","qos":0}]',
    "home/hall/light kept 1 true",
    "home/é/light € 1 false",
    "home//light  0 false",
    "raw 00ff 0 false",
    "raw/a/b 5000 0 false",
    "home/last/light last 0 false",
    "end false",
    "MqttError | ECLOSED | The client has ended",
  ]);
  expect(broker.published).toContainEqual({ topic: "raw", payload: "unheard", qos: 1, retain: true });
});

test("the callback forms work, and the end delivers what was queued before the first connection", async () => {
  const broker = await Broker.start();
  const lines = await linesOf(
    `${imports}
    const client = mqtt.connect({ host: "127.0.0.1", port: ${broker.port}, clientId: "mine" });
    client.on("connect", () => client.subscribe("echo", (error, [grant]) => client.publish(grant.topic, "x".repeat(70000))));
    client.on("error", explain).publish("a/#", "x");
    client.on("message", (topic, payload) => client.end(() => {
      console.log(client.options.clientId, payload.length);
      const other = connect("tcp://127.0.0.1:${broker.port}");
      for (let count = 0; count < 300; count++) other.publish("queued", "" + count, { qos: count % 2 });
      other.end();
    }));`,
    1 << 20,
  );
  expect(lines).toEqual(['TypeError | Cannot publish to "a/#": it has a wildcard', "mine 70000"]);
  await eventually(() => new Set(broker.payloads("queued")).size).toBe(300);
});

test("the will is published after a forced end or a crash, and not after a goodbye", async () => {
  const broker = await Broker.start();
  const app = new App(`${imports}
    const open = (payload) => connectAsync("${broker.url}", { will: { topic: "will", payload, qos: 1, retain: true } });
    await (await open("polite")).endAsync();
    await (await open("forced")).endAsync(true);
    await open("crashed");
    throw new Error("crash");`);
  await app.ended;
  await eventually(() => broker.payloads("will").sort()).toEqual(["crashed", "forced"]);
  expect(broker.published[0]).toMatchObject({ qos: 1, retain: true });
});

test("a session that is not clean gets what it missed", async () => {
  const broker = await Broker.start();
  const lines = await linesOf(`${imports}
    const options = { clientId: "away", clean: false };
    const first = await connectAsync("${broker.url}", options);
    await first.subscribeAsync("news", { qos: 1 });
    await first.endAsync();
    const other = await connectAsync("${broker.url}");
    await other.publishAsync("news", "missed", { qos: 1 });
    await other.endAsync();
    const second = await connectAsync("${broker.url}", options);
    second.on("message", (topic, payload) => { console.log(\`\${payload}\`); second.end(); });`);
  expect(lines).toEqual(["missed"]);
});

test("a bad certificate, a refused login and a refused subscription are named, and the app goes on", async () => {
  const broker = await Broker.start({
    tls: localhost,
    authenticate: (_client, username, password, done) =>
      username === "é" && `${password}` === "p@ss"
        ? done(null, true)
        : done(Object.assign(new Error(), { returnCode: 4 }), null),
    authorizeSubscribe: (_client, subscription, done) =>
      done(null, subscription.topic === "secret" ? null : subscription),
  });
  const expired = await Broker.start({ tls: issue("localhost", authority, -1) });
  const lines = await linesOf(`${imports}
    const ca = ${ca};
    await attempt(() => connectAsync("${broker.url}"));
    await attempt(() => connectAsync("${expired.url}", { ca }));
    await attempt(() => connectAsync("${broker.url}", { ca, username: "é", password: "wrong" }));
    await attempt(() => connectAsync("mqtt://127.0.0.1:${await freePort()}"));
    await new Promise((resolve) => connect("${broker.url}", { ca }).on("error", explain).on("end", resolve));
    const client = await connectAsync("mqtts://%C3%A9:p%40ss@127.0.0.1:${broker.port}", { ca });
    await attempt(() => client.subscribeAsync(["open", "secret"]));
    await client.publishAsync("over", "TLS", { qos: 1 });
    await client.endAsync();`);
  expect(lines).toEqual([
    expect.stringMatching(/^NetworkError \| ETLS .*unable to verify/),
    expect.stringMatching(/^NetworkError \| ETLS .*certificate has expired/),
    "MqttError | 4 | Connection refused: Bad username or password",
    expect.stringMatching(/^NetworkError \| ECONNREFUSED/),
    "MqttError | 4 | Connection refused: Bad username or password",
    'MqttError | 128 | The broker refused the subscription to "secret"',
  ]);
  await broker.receives("over", "TLS");
});

test("bad options, topics and filters are refused before anything is sent", async () => {
  const broker = await Broker.start();
  const cases = [
    ['connect(url.replace("mqtt", "http"))', "mqtt or mqtts, not http"],
    ['connect(url.replace("mqtt://", "u:secret@"))', "address is mqtt://HOST[:PORT] or mqtts://HOST[:PORT]"],
    ["connect(url, { keepalive: 0.5 })", "keepalive is a whole number"],
    ["connect(url, { protocolVersion: 5 })", "MQTT 3.1.1, not 5"],
    ['connect(url, { password: "p" })', "needs a username"],
    ["connect(url, { clean: false })", "needs a clientId"],
    ['connect(url, { ca: "x" })', "needs an mqtts://"],
    ['connect(url, { will: { topic: "+", payload: "" } })', "wildcard"],
    ['client.publishAsync("", "x")', "not empty"],
    ['client.publishAsync("a", 1)', "a string or bytes, not number"],
    ['client.publishAsync("a", "", { qos: 2 })', "qos is 0 or 1"],
    ['client.subscribeAsync("a/#/b")', "not a topic filter"],
    ['client.subscribeAsync("a+")', "not a topic filter"],
    ["client.subscribeAsync([])", "is empty"],
  ];
  const lines = await linesOf(`${imports}
    const url = "${broker.url}", client = await connectAsync(url);
    ${cases.map(([code]) => `await attempt(() => ${code});`).join("\n")}
    await client.endAsync();
    console.log([["a/#", "a"], ["a/+", "a/"], ["+/+", "/a"], ["$SYS/#", "$SYS/a"]].every((pair) => matches(...pair)));
    console.log([["a/+", "a"], ["+", "/a"], ["#", "$SYS"], ["a", "a/b"], ["a", "A"]].some((pair) => matches(...pair)));`);
  expect(lines).toEqual([...cases.map(([, message]) => expect.stringContaining(message)), "true", "false"]);
  expect([broker.logins, broker.published]).toEqual([1, []]);
});

test("the offline queue says when it is full, fits a 48 KB heap, and is sent in order", async () => {
  const broker = await Broker.start();
  await broker.kill();
  const app = new App(`${imports}
    const client = connect("${broker.url}", { reconnectPeriod: 10 });
    const sent = [];
    while (!client.queueFull) sent.push(client.publishAsync("n", "" + sent.length, { qos: 1 }));
    await attempt(() => client.publishAsync("n", "refused", { qos: 1 }));
    await new Promise((resolve) => client.once("reconnect", resolve));
    await new Promise((resolve) => client.once("reconnect", resolve));
    console.log("waiting");
    await Promise.all(sent);
    console.log("full", client.queueFull);
    await client.endAsync();`);
  const [, count] = await app.prints(
    /EQUEUEFULL \| The queue is full, with (\d+) packets: the broker is not.*\nwaiting/,
  );
  await broker.restart();
  await app.prints(/full false/);
  await eventually(() => broker.payloads("n")).toEqual(Array.from({ length: Number(count) }, (_, index) => `${index}`));
  expect(Number(count)).toBeGreaterThan(20);
  expect(app.stderr).toMatch(/^MQTT: Cannot connect .* refused\n$/);
});

test("every accepted QoS 1 message arrives, though the broker is killed and Wi-Fi drops", async () => {
  const broker = await Broker.start();
  const rig = await Rig.start({ heap: smallHeap });
  await rig.device.deploy(compile(streamOfNumbers(broker.url)));
  const flows = async () => {
    const before = broker.published.length;
    await eventually(() => broker.published.length).toBeGreaterThan(before + 60);
  };
  for (let round = 0; round < 2; round++) {
    await flows();
    rig.skipOutput();
    await broker.kill();
    await rig.prints(/offline.*EQUEUEFULL/s);
    await broker.restart();
    await flows();
    rig.skipOutput();
    rig.simulator.radio.drop();
    await rig.prints(/offline/);
  }
  await flows();
  // Only a subscription that was made again can hear this.
  await broker.publish("stop", "");
  const [, accepted] = await rig.prints(/accepted (\d+)\n/);
  await eventually(() => new Set(broker.payloads("numbers")).size).toBe(Number(accepted));
});

test("a reload of the handlers keeps the connection, and one of its own module replaces it", async () => {
  const broker = await Broker.start();
  const version = (answer: string, note = "") =>
    compile({
      "main.ts": 'import "./handlers";',
      "connection.ts": `${imports} export const client = await connectAsync("${broker.url}", { reconnectPeriod: 10 }); ${note}`,
      "handlers.ts": `import { client } from "./connection";
        client.on("message", (topic, payload) => client.publishAsync("answer", "${answer} " + payload, { qos: 1 }));
        await client.subscribeAsync("question", { qos: 1 });
        console.log("ready");`,
    });
  // The app starts before Wi-Fi is up.
  const rig = await Rig.start({ heap: smallHeap, wifi: { delays: { connect: 300 } } });
  const ask = async (bundle: Uint8Array, question: string) => {
    await rig.device.deploy(bundle);
    await rig.prints(/ready/);
    await broker.publish("question", question);
    await broker.receives("answer");
  };
  await ask(version("old"), "1");
  await ask(version("new"), "2");
  await ask(version("newer"), "3");
  expect(broker.logins).toBe(1);
  await ask(version("newer", "console.log();"), "4");
  expect(broker.payloads("answer")).toEqual(["old 1", "new 2", "newer 3", "newer 4"]);
  await eventually(() => [broker.logins, broker.aedes.connectedClients]).toEqual([2, 1]);
  expect(rig.stderr).not.toMatch(/Uncaught|MQTT/);
});

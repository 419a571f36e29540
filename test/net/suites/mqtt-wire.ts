// The client against brokers that are scripted byte by byte.
import { createServer, type Socket } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { expect, test } from "vitest";
import { App, eventually, linesOf } from "../support/apps.js";
import { listenOn } from "../support/servers.js";

const imports = 'import { connect, connectAsync } from "chipscript/mqtt";';
const bytes = (hex: string) => Buffer.from(hex.replaceAll(" ", ""), "hex");
const welcome = "20020000";

/** `script` is called once a connection's login has come. `heard` has all that each connection sent, in hex. */
async function scripted(script: (socket: Socket, index: number) => unknown) {
  const heard: string[] = [];
  const server = createServer((socket) => {
    const index = heard.push("") - 1;
    socket.on("data", (data) => {
      heard[index] += data.toString("hex");
    });
    socket.once("data", () => script(socket, index));
  });
  return { heard, url: `mqtt://127.0.0.1:${(await listenOn(server)).port}` };
}

const hexOf = (...parts: string[]) => parts.join("").replaceAll(" ", "");

test("the packets are the specification's, and what is sent again is marked as a duplicate", async () => {
  const login = "1018 00044d515454 04 ee 0005 000163 000177 00017a 000175 0000";
  const subscribe = (id: string) => `8206 ${id} 000161 01`;
  const { heard, url } = await scripted(async (socket, index) => {
    socket.write(bytes(welcome));
    const hears = (hex: string) => eventually(() => heard[index]).toContain(hexOf(hex));
    if (index > 0) return hears("3b06").then(() => socket.write(bytes("9003000301 40020002")));
    await hears(subscribe("0001"));
    // A byte at a time: the grant, then a message that has to be acknowledged.
    for (const byte of bytes("9003000101 3206 000161 1234 21")) await sleep(1, socket.write(Buffer.of(byte)));
    await hears("3306");
    socket.destroy();
  });
  const lines = await linesOf(`${imports}
    const client = await connectAsync("${url}", { clientId: "c", username: "u", password: "", keepalive: 5,
      reconnectPeriod: 1, will: { topic: "w", payload: "z", qos: 1, retain: true } });
    const events = [];
    for (const name of ["connect", "offline", "close", "reconnect", "error", "end"]) client.on(name, () => events.push(name));
    await client.subscribeAsync("a", { qos: 1 });
    await new Promise((resolve) => client.on("message", resolve));
    await client.publishAsync("b", "!", { qos: 1, retain: true });
    await client.endAsync();
    console.log(events.join(" "));`);
  expect(lines).toEqual(["error offline close reconnect connect close end"]);
  expect(heard).toEqual([
    hexOf(login, subscribe("0001"), "40021234", "3306 000162 0002 21"),
    hexOf(login, subscribe("0003"), "3b06 000162 0002 21", "e000"),
  ]);
});

test("each malformed packet is an error, and the client connects again", async () => {
  const packets = [
    ["48545450 2f312e31", "type 4 and 84 bytes"],
    ["20020200", "not an answer to the login"],
    ["d000", "not an answer to the login"],
    [`${welcome} 30 ffffffff7f`, "more than four bytes"],
    [`${welcome} 3000`, "longer than its packet"],
    [`${welcome} 3003 000961`, "longer than its packet"],
    [`${welcome} 3002 0000`, "topic is empty"],
    [`${welcome} 3003 0001ff`, "not UTF-8"],
    [`${welcome} 3003 000123`, "wildcard"],
    [`${welcome} 3205 000161 0000`, "the id 0"],
    [`${welcome} 3605 000161 0001`, "QoS 3"],
    [`${welcome} 4102 0001`, "type 4 and 2 bytes"],
    [`${welcome} 40 ffff7f`, "type 4 and 2097151 bytes"],
    [`${welcome} ${welcome}`, "type 2"],
    [`${welcome} f000`, "type 15"],
    [`${welcome} 30 ffffff7f`, "EMSGSIZE | A message is too large, and was dropped: 268435455 bytes"],
    ["20020003", "3 | Connection refused: Server unavailable"],
  ];
  const { url } = await scripted((socket, index) =>
    socket.write(bytes(packets[index]?.[0] ?? `${welcome} 3004 000161 21`)),
  );
  const lines = await linesOf(`${imports}
    const client = connect("${url}", { reconnectPeriod: 1 }).on("error", explain);
    client.on("message", (topic, payload) => client.end(true, () => console.log(topic, \`\${payload}\`)));`);
  expect(lines).toEqual([...packets.map(([, message]) => expect.stringContaining(message)), "a !"]);
});

test("random bytes never do more than end a connection", async () => {
  const likely = fc.constantFrom(0, 0, 1, 2, 3, 5, 0x30, 0x32, 0x40, 0x61, 0x90, 0xb0, 0xd0, 0xff);
  const noises = fc.sample(fc.array(likely, { minLength: 2, maxLength: 12 }), { seed: 9, numRuns: 120 });
  const { url } = await scripted((socket, index) =>
    socket.end(Buffer.from([...bytes(welcome), ...(noises[index] ?? [])])),
  );
  const lines = await linesOf(`${imports}
    let count = 0;
    const names = new Set();
    const client = connect("${url}", { reconnectPeriod: 1 }).on("error", ({ name }) => names.add(name));
    client.on("close", () => ++count === ${noises.length} && client.end(true, () => console.log(...names)));`);
  expect(lines).toEqual(["MqttError"]);
});

test("a message larger than the heap is reported at once, acknowledged and passed over", async () => {
  let sendRest = () => {};
  const { heard, url } = await scripted((socket) => {
    socket.write(bytes(`${welcome} 32 808008 000161 0007`));
    sendRest = () => socket.write(Buffer.concat([Buffer.alloc(2 ** 17 - 5), bytes("3004 000162 21")]));
  });
  const app = new App(`${imports}
    const client = connect("${url}").on("error", explain);
    client.on("message", (topic) => client.end(() => console.log(topic)));`);
  await app.prints(
    /EMSGSIZE \| A message on "a" is too large, and was dropped: 131072 bytes, and maxPacketSize is 8192/,
  );
  sendRest();
  expect((await app.lines()).slice(1)).toEqual(["b"]);
  expect(heard).toEqual([expect.stringMatching(/40020007e000$/)]);
});

test("a flood of QoS 1 messages passes through a 48 KB heap", async () => {
  const flood = Array.from({ length: 3000 }, (_, index) => `3269 000161 ${(index + 1).toString(16).padStart(4, "0")}`);
  const { heard, url } = await scripted((socket) =>
    socket.write(bytes(welcome + flood.map((head) => head + "21".repeat(100)).join(""))),
  );
  const lines = await linesOf(`${imports}
    let count = 0;
    const client = await connectAsync("${url}");
    client.on("message", (topic, payload) => ++count === 3000 && client.end(() => console.log(payload.toString("base64").slice(0, 4))));`);
  expect(lines).toEqual(["ISEh"]);
  expect(heard[0].endsWith(`${flood.map((head) => `4002${head.slice(-4)}`).join("")}e000`)).toBe(true);
});

test("options can retry a refused login, forget subscriptions, and keep QoS 0 out of the queue", async () => {
  const { heard, url } = await scripted((socket, index) => {
    socket.write(bytes(index === 0 ? "20020005" : welcome));
    if (index === 1) socket.once("data", () => socket.end(bytes("9003000100")));
  });
  const lines = await linesOf(`${imports}
    const client = connect("${url}", { clientId: "c", reconnectPeriod: 1, reconnectOnConnackError: true, resubscribe: false, queueQoSZero: false });
    client.on("error", explain);
    await attempt(() => client.publishAsync("a", ""));
    await client.subscribeAsync("a");
    await new Promise((resolve) => client.once("connect", resolve));
    await client.endAsync();`);
  expect(lines.join("\n")).toMatch(/^.*queueQoSZero is off\n.*Not authorized\n.*closed the connection$/);
  expect(heard[2]).toBe(`${heard[0]}e000`);
});

test("a broker that stalls is noticed: at the login, by the keep-alive, and at the end", async () => {
  const mute = await scripted(() => {});
  const fading = await scripted((socket) => socket.write(bytes(welcome)));
  const lines = await linesOf(`${imports}
    await attempt(() => connectAsync("${mute.url}", { connectTimeout: 200 }));
    const client = await connectAsync("${fading.url}", { keepalive: 1, reconnectPeriod: 1, connectTimeout: 400 });
    await new Promise((resolve) => client.on("error", explain).once("connect", resolve));
    await Promise.all([attempt(() => client.publishAsync("a", "", { qos: 1 })), client.endAsync()]);`);
  expect(lines).toEqual([
    "MqttError | ETIMEDOUT | The broker did not answer the login within 200 ms",
    "MqttError | ETIMEDOUT | The broker did not answer a ping within 0.5 s",
    "MqttError | ECLOSED | The client ended before the broker had this",
  ]);
  expect(fading.heard[0]).toMatch(/c000$/);
});

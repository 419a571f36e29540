// Prints the heap that each network library needs: `npx tsx test/net/heap.ts`.
import { once } from "node:events";
import { rmSync } from "node:fs";
import { createServer as createHttpServer } from "node:http";
import { type AddressInfo, createServer, type Server } from "node:net";
import { join } from "node:path";
import Aedes from "aedes";
import { Device } from "../../cli/device/index.js";
import { startSimulator } from "../../cli/simulator/index.js";
import { Project } from "../../compiler/project/index.js";
import { createFolder } from "../support/folders.js";

async function portOf(server: Server): Promise<number> {
  server.on("connection", (socket) => socket.on("error", () => {}));
  await once(server.listen(0, "127.0.0.1"), "listening");
  return (server.address() as AddressInfo).port;
}

const echo = await portOf(createServer((socket) => socket.pipe(socket)));
const site = `http://127.0.0.1:${await portOf(createHttpServer((_, response) => response.end("x".repeat(20_000))))}`;
const broker = `mqtt://127.0.0.1:${await portOf(createServer(new Aedes().handle))}`;

const fetching = `for await (const piece of (await fetch("${site}")).body);`;
const publishing = `import { connectAsync } from "chipscript/mqtt";
  const client = await connectAsync("${broker}");
  await client.subscribeAsync("a");
  await client.publishAsync("a", "b", { qos: 1 });`;
const programs = {
  nothing: "",
  URL: 'new URL("http://h/?a=b").searchParams.get("a");',
  net: `import { connect } from "chipscript/net";
    const socket = await connect({ host: "127.0.0.1", port: ${echo} });
    await socket.write("a\\n");
    await socket.readLine();`,
  fetch: fetching,
  http: `import { serve } from "chipscript/http";
    import { connect } from "chipscript/net";
    const { port } = await serve({ port: 0 }, () => Response.json({}));
    const socket = await connect({ host: "127.0.0.1", port });
    await socket.write("GET / HTTP/1.1\\r\\n\\r\\n");
    if (!(await socket.readLine()).includes("200")) throw new Error("not served");
    socket.close();`,
  mqtt: publishing,
  "mqtt and fetch": publishing + fetching,
  "home-assistant": `import { binarySensor, button, connectDevice } from "chipscript/home-assistant";
    const device = connectDevice("${broker}", { id: "a" + Date.now(), name: "A" });
    device.add("door", binarySensor()).set(true);
    device.add("button", button({ onPress() {} }));
    await new Promise((resolve) => device.client.on("message", (topic) => topic.endsWith("ty") && resolve()).subscribe("+/+/availability"));
    await new Promise((resolve) => setTimeout(resolve, 400));`,
};

/** What a device's heap holds once the program has done its work, or undefined if that did not fit. */
async function usedBytes(bundle: Uint8Array, heap: number): Promise<number | undefined> {
  let settle = (_worked: boolean): void => {};
  const outcome = new Promise<boolean>((resolve) => {
    settle = resolve;
  });
  const key = "a-key-for-measuring-0123456789ab";
  const onOutput = (stream: string, text: string) => {
    if (stream === "stdout" || /memory|failed|Uncaught/.test(text)) settle(stream === "stdout");
  };
  const simulator = await startSimulator({ port: 0, key, heap, onOutput });
  const device = new Device({ url: simulator.url, key });
  const timer = setTimeout(settle, 5000, false);
  await device.deploy(bundle).catch(() => settle(false));
  const used = (await outcome) ? (await device.status()).app.heap?.used : undefined;
  clearTimeout(timer);
  await simulator.stop();
  return used;
}

const units = new Map();
const inKilobytes = (bytes: number) => `${(bytes / 1024).toFixed(1)} KB`;
let baseline: number | undefined;
for (const [name, code] of Object.entries(programs)) {
  const folder = createFolder({ "package.json": "{}", "main.ts": `${code}\nconsole.log("done");` });
  const { bundle } = new Project(join(folder, "main.ts"), { units }).build({ check: false });
  rmSync(folder, { recursive: true });
  const used = await usedBytes(bundle, 64 * 1024);
  if (used === undefined) throw new Error(`${name} failed`);
  baseline ??= used;
  let least = Math.max(16, Math.floor(used / 1024) - 4);
  while ((await usedBytes(bundle, least * 1024)) === undefined) least++;
  console.log(
    `${name}: keeps ${inKilobytes(used - baseline)}, runs in ${least} KB, ${inKilobytes(bundle.length)} of code`,
  );
}
process.exit();

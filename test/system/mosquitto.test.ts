// The MQTT client and the door example against Debian's Mosquitto, checked with its own clients.
import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { userInfo } from "node:os";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { packagePath } from "../../compiler/package-path.js";
import { Rig } from "../device/support/rig.js";
import { freePort } from "../device/support/wire.js";
import { App, compile, compileExample, eventually, smallHeap } from "../net/support/apps.js";
import { ca, localhost } from "../net/support/certificates.js";
import { streamOfNumbers } from "../net/support/programs.js";
import { buildTarget } from "../support/build.js";
import { TestProcess } from "../support/process.js";
import { Workspace } from "../support/workspace.js";

function program(name: string): string {
  const folders = [...(process.env.PATH ?? "").split(delimiter), "/usr/sbin"];
  const path = folders.map((folder) => join(folder, name)).find(existsSync);
  if (!path) throw new Error(`${name} is missing. Install the Debian packages mosquitto and mosquitto-clients.`);
  return path;
}

function start(command: string, args: string[]): TestProcess {
  const child = new TestProcess(command, args);
  onTestFinished(async () => void (await child.stop()));
  return child;
}

/** One listener is open to all. The other has TLS and a password. */
class Mosquitto {
  process!: TestProcess;
  readonly #workspace = new Workspace({ "cert.pem": localhost.cert, "key.pem": localhost.key });

  private constructor(
    readonly port: number,
    readonly securePort: number,
  ) {}

  static async start(): Promise<Mosquitto> {
    const mosquitto = new Mosquitto(await freePort(), await freePort());
    const path = (name: string) => mosquitto.#workspace.path(name);
    await promisify(execFile)(program("mosquitto_passwd"), ["-c", "-b", path("passwords"), "device", "right"]);
    mosquitto.#workspace.write({
      "mosquitto.conf": `user ${userInfo().username}
per_listener_settings true
log_type all
set_tcp_nodelay true
listener ${mosquitto.port} 127.0.0.1
allow_anonymous true
listener ${mosquitto.securePort} 127.0.0.1
password_file ${path("passwords")}
certfile ${path("cert.pem")}
keyfile ${path("key.pem")}
`,
    });
    await mosquitto.restart();
    return mosquitto;
  }

  get url(): string {
    return `mqtt://127.0.0.1:${this.port}`;
  }

  async restart(): Promise<void> {
    this.process = start(program("mosquitto"), ["-c", this.#workspace.path("mosquitto.conf")]);
    await this.logs(/ running\n/);
  }

  logs(pattern: RegExp) {
    return this.process.waitFor(pattern, "stderr");
  }

  /** It prints "TOPIC RETAINED PAYLOAD". */
  async subscribe(filter: string): Promise<TestProcess> {
    const id = `watcher${Math.random().toString(36).slice(2)}`;
    const child = start(program("mosquitto_sub"), [...this.#address, "-i", id, "-t", filter, "-F", "%t %r %p"]);
    await this.logs(new RegExp(`Sending SUBACK to ${id}`));
    return child;
  }

  async publish(topic: string, payload: string, ...more: string[]): Promise<void> {
    await promisify(execFile)(program("mosquitto_pub"), [...this.#address, "-t", topic, "-m", payload, ...more]);
  }

  get #address(): string[] {
    return ["-h", "127.0.0.1", "-p", `${this.port}`, "-q", "1"];
  }
}

const echoing = (url: string, options: string) => `import { connectAsync } from "chipscript/mqtt";
  const client = await connectAsync("${url}", { keepalive: 1, will: { topic: "out/will", payload: "gone" }, ${options} });
  client.on("message", (topic, payload, { retain }) => client.publish("out/echo", topic + " " + payload, { qos: 1, retain }));
  await client.subscribeAsync("in/+/x/#", { qos: 1 });`;

async function expectEchoes(mosquitto: Mosquitto, run: () => () => unknown): Promise<void> {
  const watcher = await mosquitto.subscribe("out/#");
  await mosquitto.publish("in/a/x", "kept", "-r");
  const kill = run();
  await watcher.waitFor(/^out\/echo 0 in\/a\/x kept\n/);
  await mosquitto.logs(/Sending PINGRESP to chipscript/);
  await mosquitto.publish("in/a/y", "unheard");
  await mosquitto.publish("in/é/x/y", "€".repeat(600));
  await watcher.waitFor(/^out\/echo 0 in\/é\/x\/y €{600}\n/);
  await (await mosquitto.subscribe("out/echo")).waitFor(/^out\/echo 1 in\/a\/x kept\n/);
  kill();
  await watcher.waitFor(/^out\/will 0 gone\n/);
}

test("over TLS: a refused login, then messages both ways, wildcards, retention, pings and the will", async () => {
  const mosquitto = await Mosquitto.start();
  const url = `mqtts://127.0.0.1:${mosquitto.securePort}`;
  const login = (password: string) => `ca: ${ca}, username: "device", password: "${password}"`;
  const refused = new App(echoing(url, login("wrong")));
  await refused.ended;
  expect(refused.stderr).toContain("Connection refused: Not authorized");
  await expectEchoes(mosquitto, () => {
    const app = new App(echoing(url, login("right")));
    return () => app.stop();
  });
});

test("the same on the posix port, with its own lookups and sockets", async () => {
  const executable = packagePath(await buildTarget("native"));
  const mosquitto = await Mosquitto.start();
  const workspace = new Workspace({ app: compile(echoing(`mqtt://localhost:${mosquitto.port}`, "")) });
  await expectEchoes(mosquitto, () => {
    const vm = start(executable, ["--heap", "48k", workspace.path("app")]);
    return () => vm.stop();
  });
});

test("every accepted QoS 1 message reaches Mosquitto, though it is killed and Wi-Fi drops", async () => {
  const mosquitto = await Mosquitto.start();
  const rig = await Rig.start({ heap: smallHeap });
  const arrived = new Set<number>();
  const numbersIn = (text: string) => [...text.matchAll(/^numbers 0 (\d+)\n/gm)].map(([, number]) => Number(number));
  const flows = async (watcher: TestProcess) => {
    const before = numbersIn(watcher.stdout).length;
    await eventually(() => numbersIn(watcher.stdout).length).toBeGreaterThan(before + 60);
  };

  const first = await mosquitto.subscribe("numbers");
  await rig.device.deploy(compile(streamOfNumbers(mosquitto.url)));
  await flows(first);
  // What a broker has acknowledged but not passed on dies with it, through no fault of the client. Its log shows that.
  const { stderr: log } = await mosquitto.process.stop("SIGKILL");
  const taken = log.match(/Received PUBLISH from chipscript/g).length;
  for (let number = 0; number < taken; number++) arrived.add(number);
  const passedOn = numbersIn((await first.stop()).stdout);
  expect(passedOn).toEqual([...arrived].slice(0, passedOn.length));

  await rig.prints(/offline.*EQUEUEFULL/s);
  // The device stays away until the new broker has its watcher.
  rig.simulator.radio.setNetworks([]);
  await mosquitto.restart();
  const second = await mosquitto.subscribe("numbers");
  rig.simulator.radio.setNetworks();
  await rig.skipTime(30_000);
  await flows(second);
  rig.skipOutput();
  rig.simulator.radio.drop();
  await rig.prints(/offline/);
  await flows(second);
  await mosquitto.publish("stop", "now");
  const accepted = Number((await rig.prints(/accepted (\d+)\n/))[1]);
  await eventually(() => new Set([...arrived, ...numbersIn(second.stdout)]).size).toBe(accepted);
});

test("the door example is discovered, takes a press, and is unavailable after a power cut", async () => {
  const mosquitto = await Mosquitto.start();
  const watcher = await mosquitto.subscribe("chipscript/#");
  let hasBlinked = false;
  const rig = await Rig.start({ heap: smallHeap, onPin: (pin, high) => (hasBlinked ||= pin === 15 && high) });
  await rig.device.deploy(compileExample("door", mosquitto.url));
  await watcher.waitFor(/availability 0 online\n/);

  // As a Home Assistant that starts later would.
  const discovery = await mosquitto.subscribe("homeassistant/device/+/config");
  const [, config] = await discovery.waitFor(/^homeassistant\/device\/front-door\/config 1 (.*)\n/);
  const { components, availability_topic } = JSON.parse(config);
  rig.simulator.drivePin(5, false);
  await watcher.waitFor(new RegExp(`${components.door.state_topic} 0 OFF\n`));
  await mosquitto.publish(components.identify.command_topic, "PRESS");
  await eventually(() => hasBlinked).toBe(true);
  await mosquitto.publish("homeassistant/status", "online");
  await discovery.waitFor(/config 0 \{/);
  await rig.simulator.stop();
  await watcher.waitFor(new RegExp(`${availability_topic} 0 offline\n`));
});

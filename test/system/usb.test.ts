import { SerialPort } from "serialport";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { Device } from "../../cli/device/index.js";
import { packagePath } from "../../compiler/package-path.js";
import { key } from "../device/support/rig.js";
import { buildTarget } from "../support/build.js";
import { TestProcess } from "../support/process.js";
import { describeUsb, Host, runWithHost } from "../usb/suite.js";

let executable: string;
beforeAll(async () => {
  executable = packagePath(await buildTarget("native"));
});

async function start() {
  const vm = new TestProcess(executable, ["--device", "--port", "0", "--heap", "48k"], { env: { DEVS_KEY: key } });
  onTestFinished(async () => void (await vm.stop()));
  const [, url = ""] = await vm.waitFor(/^listening on (\S+)\n/);
  const [, usb = "", uart = ""] = await vm.waitFor(/^serial on (\S+)\nuart on (\S+)\n/, "stderr");
  return {
    device: new Device({ url, key }),
    prints: (pattern: RegExp) => vm.waitFor(pattern),
    async connect(line = "usb") {
      const port = new SerialPort({ path: line === "usb" ? usb : uart, baudRate: 9600, stopBits: 2, autoOpen: false });
      await new Promise((resolve, reject) => port.open((error) => (error ? reject(error) : resolve(port))));
      const close = () => new Promise<void>((resolve) => port.close(() => resolve()));
      onTestFinished(close);
      return new Host(port, close);
    },
  };
}

describeUsb(start);

test("the terminal's settings reach the app as the line coding", async () => {
  const rig = await start();
  await runWithHost(rig, 'port.on("lineCoding", ({ baudRate, stopBits }) => console.log(baudRate, stopBits));');
  expect((await rig.prints(/9600 (\d)\n/))[1]).toBe("2");
});

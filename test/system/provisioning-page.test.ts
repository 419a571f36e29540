import { existsSync } from "node:fs";
import { chromium } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";
import { eventually, home, WifiRig } from "../wifi/support.js";

const executablePath = "/usr/bin/chromium";
const markup = "<img src=x onerror=alert(1)>";
const notUtf8 = Buffer.from("caf\xe9\nbar", "latin1");

test("on a phone, the page lists networks as text, explains a failure, and connects", async () => {
  if (!existsSync(executablePath)) throw new Error("Chromium is missing. Install the Debian package chromium.");
  const networks = [
    home,
    { ssid: markup, signal: -65 },
    { ssid: "W".repeat(32), password: "wide-password", signal: -70 },
    { ssid: notUtf8, password: "pässword", signal: -80 },
  ];
  const wifi = await WifiRig.start({ provisioned: false, networks, delays: { connect: 200 } });
  await eventually(() => wifi.rig.stderr).toMatch(/to set up Wi-Fi/);
  const { url } = wifi.radio.accessPoint;

  // Every name but the loopback address fails to resolve, so the browser's own errands go nowhere.
  const args = ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--no-proxy-server"];
  const browser = await chromium.launch({ executablePath, args });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 320, height: 640 }, isMobile: true });
  const faults: unknown[] = [];
  page.on("pageerror", (error) => faults.push(error)).on("dialog", (dialog) => faults.push(dialog.message()));

  await page.goto(`${url}/hotspot-detect.html`);
  const rows = page.locator("#networks button");
  await rows.nth(3).waitFor();
  expect((await rows.locator("bdi").allTextContents()).slice(0, 3)).toEqual(["sim-home", markup, "W".repeat(32)]);
  expect(await page.evaluate("[document.images.length, document.documentElement.scrollWidth]")).toEqual([0, 320]);

  const submit = async (password: string, outcome: RegExp): Promise<void> => {
    await page.getByLabel("Password").fill(password);
    await page.getByRole("button", { name: "Connect" }).click();
    await page.getByRole("status").filter({ hasText: outcome }).waitFor();
  };
  await rows.first().click();
  await submit("short", /8 to 64 bytes/);
  await submit("mistyped", /Cannot join "sim-home": the password is wrong/);
  await rows.last().click();
  await submit("pässword", /Connected\. The device's address is 127\.0\.0\.1/);
  expect((await wifi.call("GetStatus")).ssid).toBe("caf\udce9\nbar");
  expect(faults).toEqual([]);
});

import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { type Browser, chromium, type Locator, type Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { expectSuccess } from "../cli/support.js";
import { advice, greenhouse, markup } from "../dashboard/greenhouse.js";
import { dashboardOf } from "../dashboard/support.js";
import { Workspace } from "../support/workspace.js";

const executablePath = "/usr/bin/chromium";
const anyPort = ["--dashboard-port", "0"];
let browser: Browser;

beforeAll(async () => {
  if (!existsSync(executablePath)) throw new Error("Chromium is missing. Install the Debian package chromium.");
  // One name stands for another site. The rest fail to resolve, so the browser's own errands go nowhere.
  const rules = "MAP other.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1";
  browser = await chromium.launch({ executablePath, args: [`--host-resolver-rules=${rules}`, "--no-proxy-server"] });
});
afterAll(() => browser?.close());

async function open(url: string): Promise<{ page: Page; faults: unknown[] }> {
  const page = await browser.newPage({ viewport: { width: 1400, height: 900 } });
  onTestFinished(() => page.close());
  const faults: unknown[] = [];
  page.on("pageerror", (error) => faults.push(error)).on("dialog", (dialog) => faults.push(dialog.message()));
  page.on("console", (message) => /Content Security|Trusted/.test(message.text()) && faults.push(message.text()));
  await page.goto(url);
  return { page, faults };
}

const panel = (page: Page, name: string): Locator => page.getByRole("region", { name });
const shows = (locator: Locator, hasText: string | RegExp) => locator.filter({ hasText }).first().waitFor();
const reload = (page: Page, hasText: RegExp) => shows(panel(page, "Reloads").getByRole("listitem"), hasText);

test("under devs watch, every panel shows the simulator and works it", async () => {
  const workspace = new Workspace(greenhouse);
  const watch = workspace.start(["watch", ...anyPort]);
  const url = await dashboardOf(watch);
  await watch.waitFor(/greenhouse ready/);
  const { page, faults } = await open(url);
  const log = page.getByRole("log");
  await shows(page.locator("header"), /Lolin S2 Mini, simulated\s*running/);
  await shows(log, "greenhouse ready");

  await page.getByRole("button", { name: "GPIO 4: pull-up, high" }).click();
  await shows(log, "door open");
  await page.getByRole("button", { name: "GPIO 4: pull-up, low", pressed: true }).waitFor();
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("ArrowUp");
  await page.keyboard.press("Space");
  await shows(log, "door shut");
  await page.getByRole("img", { name: "The board's LED: off" }).waitFor();
  // Just after power-on, the boot button would mean safe mode.
  await shows(page.locator("#facts"), /Up0:(?!00:0[01])/);
  await page.getByRole("button", { name: "Boot", exact: true }).press("Space", { delay: 50 });
  await page.getByRole("img", { name: "The board's LED: on" }).waitFor();
  expect(await page.locator(".strip .led").count()).toBe(12);
  expect(await page.locator(".strip .led").first().getAttribute("title")).toBe("#ff0000");

  await page.getByRole("slider", { name: "Voltage on GPIO 3" }).press("End");
  await shows(log, "soil at 100%");
  await page.getByRole("button", { name: /GPIO 5: pwm, 100% at 1/ }).waitFor();
  await shows(page.locator(".plot"), /^soil100/);
  await shows(page.locator(".plot"), /^App heap[\d.]+ KB of/);
  const hasLine = (canvas: HTMLCanvasElement): boolean => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return data.some((red, at) => at % 4 === 0 && data[at + 2] - red > 150 && data[at + 3] > 200);
  };
  await expect.poll(() => page.locator(".plot canvas").nth(2).evaluate(hasLine), { timeout: 30_000 }).toBe(true);

  const wifi = panel(page, "Wi-Fi");
  await shows(wifi, /Connected\s*sim-home/);
  await page.getByRole("switch", { name: "Drop the network" }).check();
  await shows(log.locator(".error"), "offline");
  await shows(wifi, /Offline.*not found/);
  await page.getByRole("switch").uncheck();
  await shows(wifi, /Connected\s*sim-home/);

  await panel(page, "Services").getByText("Greenhouse").click();
  const water = page.getByRole("form", { name: "water()" });
  await water.getByLabel("seconds").fill("soon");
  await water.getByRole("button").click();
  await shows(water, 'the parameter seconds must be a number, not "soon"');
  await water.getByLabel("bed").selectOption("south");
  await water.getByLabel("seconds").fill("3");
  await page.keyboard.press("Enter");
  await shows(water, /"seconds": 3,\s+"bed": "south"/);

  // The app sends this text back as a result, an event, a line of the log, telemetry, a file's name and its contents.
  const said = page.getByRole("form", { name: "event said" });
  const say = page.getByRole("form", { name: "say()" });
  await said.getByRole("button").click();
  await shows(said, "following");
  await say.getByLabel("text").fill(markup);
  await say.getByRole("button").click();
  for (const place of [say.locator("output"), said, log, page.locator(".plot")]) await shows(place, markup);
  for (const [name, contents] of [
    [markup, markup],
    ["calibration.bin", "0000  00 ff 10"],
    ["soil.csv", "time,percent\n0,41\n"],
  ]) {
    await panel(page, "Files").getByRole("button", { name }).click();
    expect(await page.getByRole("dialog").locator("pre").textContent()).toBe(contents);
    await page.keyboard.press("Escape");
  }
  await page.getByRole("searchbox").fill("DOOR");
  expect(await log.locator(".text:visible").allTextContents()).toEqual(["door open", "door shut"]);

  await reload(page, /started\d+ ms/);
  workspace.write(advice("moisture"));
  await reload(page, /reloaded\d+ mssrc\/advice\.ts · built in \d+ ms/);
  workspace.write({ "src/advice.ts": `export const advice: number = "${markup}";` });
  await reload(page, /not built.*TS2322.*<img/s);
  expect(await page.locator("img").count()).toBe(0);

  const background = () => page.locator("header").evaluate((header) => getComputedStyle(header).backgroundColor);
  expect(await background()).toBe("rgb(255, 255, 255)");
  await page.emulateMedia({ colorScheme: "dark" });
  expect(await background()).toBe("rgb(22, 27, 35)");
  await page.setViewportSize({ width: 360, height: 640 });
  await expect.poll(() => page.evaluate("document.documentElement.scrollWidth")).toBe(360);

  expectSuccess(await watch.stop("SIGINT"));
  await shows(page.locator("header"), "disconnected");
  workspace.write({ "src/main.ts": 'console.log("line\\n".repeat(200) + "the next run");' });
  workspace.start(["watch", "--dashboard-port", new URL(url).port]);
  await page.getByRole("searchbox").fill("");
  await shows(log, "the next run");
  expect(await log.textContent()).not.toContain("door");
  expect(await log.evaluate((view) => view.scrollHeight - view.scrollTop - view.clientHeight)).toBeLessThan(2);
  expect(faults).toEqual([]);
});

test("with devices on the network, it shows what their routes give, and other sites get nothing", async () => {
  const workspace = new Workspace(greenhouse);
  const env = { DEVS_KEY: "a-key-for-all" };
  const first = await workspace.startSim(anyPort, env);
  const second = await new Workspace().startSim(["--no-dashboard"], env);
  const watch = workspace.start(["watch", "--url", first.url, "--url", second.url, ...anyPort], env);
  const { page, faults } = await open(await dashboardOf(watch));
  await page.getByRole("link", { name: new URL(second.url).host }).click();
  await shows(page.locator("#facts"), second.url);
  await shows(page.getByRole("log"), "greenhouse ready");
  await shows(page.locator(".plot"), /^App heap[\d.]+ KB of/);
  await shows(panel(page, "Wi-Fi"), /Connected\s*sim-home/);
  await shows(panel(page, "Services"), "Waters the plants.");
  await reload(page, /started\d+ ms/);
  expect(await page.getByRole("toolbar").or(page.getByRole("switch")).count()).toBe(0);
  await second.sim.stop();
  await shows(page.locator("header"), "unreachable");

  const simulated = await dashboardOf(first.sim);
  await page.goto(simulated);
  await reload(page, /started\d+ ms/);
  await page.getByRole("button", { name: "Reset" }).click();
  await shows(page.getByRole("log"), /greenhouse ready.*greenhouse ready/s);
  expect(faults).toEqual([]);

  const site = createServer((_, response) => response.end("<!doctype html>")).listen(0, "127.0.0.1");
  onTestFinished(() => site.close().closeAllConnections());
  await once(site, "listening");
  await page.goto(`http://other.test:${(site.address() as AddressInfo).port}`);
  const outcomes = await page.evaluate(async (target) => {
    const body = JSON.stringify({ type: "drive", gpio: 4, high: false });
    const attempts = [
      fetch(`${target}/events`),
      fetch(`${target}/actions`, { method: "POST", body, mode: "no-cors" }),
      fetch(`${target}/actions`, { method: "POST", body, headers: { "content-type": "application/json" } }),
    ];
    return (await Promise.allSettled(attempts)).map(({ status }) => status);
  }, simulated);
  expect(outcomes).toEqual(["rejected", "rejected", "rejected"]);
  const rebound = await page.goto(`http://other.test:${new URL(simulated).port}`);
  expect(rebound.status()).toBe(403);
  await page.goto(simulated);
  await page.getByRole("button", { name: "GPIO 4: pull-up, high" }).waitFor();
});

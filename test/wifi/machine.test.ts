import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { radioCalls } from "../../cli/simulator/radio.js";
import { eventually, home, WifiRig } from "./support.js";

const table = [
  // action, from, through, success, failure, time-out
  ["Init", "Idle", "Initing", "Inited", "Idle", "Deiniting"],
  ["Deinit", "Inited", "Deiniting", "Idle", "Idle", "Idle"],
  ["Start", "Inited", "Starting", "Started", "Inited", "Stopping"],
  ["Stop", "Started", "Stopping", "Inited", "Inited", "Inited"],
  ["Stop", "Connected", "Stopping", "Inited", "Inited", "Inited"],
  ["Connect", "Started", "Connecting", "Connected", "Started", "Disconnecting"],
  ["Disconnect", "Connected", "Disconnecting", "Started", "Started", "Started"],
];
const stable = ["Idle", "Inited", "Started", "Connected"];
const wayTo = { Idle: "Deinit", Inited: "Stop", Started: "Disconnect", Connected: "Connect" };
const wayBack = { Deiniting: "deinit", Stopping: "stop", Disconnecting: "disconnect" };

async function moveTo(wifi: WifiRig, state: string): Promise<void> {
  await wifi.act("Connect");
  await wifi.act(wayTo[state]);
  await wifi.reaches(state);
  wifi.calls.length = 0;
}

describe.each(table)("%s from %s", (action, from, through, success, failure, timeOut) => {
  const call = action.toLowerCase();
  const prepare = async () => {
    const wifi = await WifiRig.frozen();
    await moveTo(wifi, from);
    // With no network to go on to, Start ends in Started.
    if (action === "Start") await wifi.call("ResetData");
    return wifi;
  };

  test(`passes through ${through} to ${success}`, async () => {
    const wifi = await prepare();
    const finish = wifi.radio.stallNext(call);
    await wifi.act(action);
    expect(await wifi.state()).toBe(through);
    finish();
    await wifi.reaches(success);
  });

  test(`fails to ${failure}`, async () => {
    const wifi = await prepare();
    wifi.radio.refuseNext(call);
    await wifi.act(action);
    expect(await wifi.state()).toBe(failure);
  });

  test(`times out to ${timeOut}`, async () => {
    const wifi = await prepare();
    wifi.radio.stallNext(call);
    await wifi.act(action);
    if (wayBack[timeOut]) wifi.radio.stallNext(wayBack[timeOut]);
    await wifi.pass(action === "Connect" ? 20_000 : 5000);
    expect(await wifi.state()).toBe(timeOut);
  });
});

test("an action takes the steps between, and one whose goal holds does nothing", async () => {
  const wifi = await WifiRig.frozen();
  const steps = {
    Idle: ["init", "", "init start connect", "", "init start connect", ""],
    Inited: ["", "deinit", "start connect", "", "start connect", ""],
    Started: ["", "stop deinit", "", "stop", "connect", ""],
    Connected: ["", "stop deinit", "", "stop", "", "disconnect"],
  };
  for (const from of stable) {
    for (const [index, action] of ["Init", "Deinit", "Start", "Stop", "Connect", "Disconnect"].entries()) {
      await moveTo(wifi, from);
      await wifi.act(action);
      await wifi.state();
      expect(wifi.calls.join(" ").replace(" sim-home", ""), `${action} from ${from}`).toBe(steps[from][index]);
    }
  }
});

test("actions wait their turn, up to a limit, and events tell of each step", async () => {
  const wifi = await WifiRig.frozen();
  await moveTo(wifi, "Idle");
  const actions = await wifi.follow("GeneralActionTriggered");
  const events = await wifi.follow("GeneralEventHappened");
  const finish = wifi.radio.stallNext("init");
  for (const action of ["Connect", "Stop", ...Array(6).fill("Init")]) await wifi.act(action);
  expect((await wifi.attempt("TriggerGeneralAction", { Action: "Init" })).status).toBe(429);
  expect(wifi.calls).toEqual(["init"]);
  finish();
  await eventually(() => events().map(({ Event }) => Event)).toEqual([
    "Inited",
    "Started",
    "Connected",
    "Disconnected",
    "Stopped",
  ]);
  await eventually(() => actions().map(({ Action }) => Action)).toEqual(["Init", "Start", "Connect", "Stop"]);
  expect(events().some(({ IsUnexpected }) => IsUnexpected)).toBe(false);
});

test("no sequence of actions and faults leaves it stuck, or in a state outside the table", async () => {
  const wifi = await WifiRig.frozen();
  const { radio } = wifi;
  const states = new Set(table.flatMap((row) => row.slice(1)));
  const stalled: (() => void)[] = [];
  const call = fc.constantFrom(...radioCalls);
  const ask = (name: string, params?: object) => async () =>
    expect([200, 429]).toContain((await wifi.attempt(name, params)).status);
  const step = fc.oneof(
    { weight: 4, arbitrary: fc.constantFrom(...table).map(([Action]) => ask("TriggerGeneralAction", { Action })) },
    fc.constantFrom("ScanOnce", "ScanStart", "SoftApStart", "SoftApStop").map((name) => ask(`Trigger${name}`)),
    call.map((name) => () => radio.refuseNext(name)),
    call.map((name) => () => stalled.push(radio.stallNext(name))),
    fc.constant(() => stalled.shift()?.()),
    fc.constantFrom([], [home], [{ ...home, dhcp: false }]).map((networks) => () => radio.setNetworks(networks)),
    fc.constant(() => radio.drop()),
    { weight: 2, arbitrary: fc.constantFrom(700, 5000, 21_000).map((ms) => () => wifi.pass(ms)) },
  );

  const seen = new Set<string>();
  for (const steps of fc.sample(fc.array(fc.noBias(step), { minLength: 20, maxLength: 20 }), {
    seed: 6,
    numRuns: 15,
  })) {
    for (const run of steps) {
      await run();
      seen.add(await wifi.state());
    }
    radio.setNetworks([home]);
    for (const finish of stalled.splice(0)) finish();
    while ((await wifi.attempt("TriggerGeneralAction", { Action: "Connect" })).status === 429) await wifi.pass(20_000);
    // Refusals that are still planned cost a round each.
    let rounds = 0;
    while (rounds < 40 && !((await wifi.state()) === "Connected" && radio.isUp)) {
      await wifi.pass(30_000);
      rounds++;
    }
    expect(rounds).toBeLessThan(40);
  }
  expect([...seen].filter((state) => !states.has(state))).toEqual([]);
  expect(seen.size).toBeGreaterThanOrEqual(8);
  expect(wifi.rig.stderr).not.toMatch(/has ended|Error/);
});

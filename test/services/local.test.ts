import { describe, expect, it } from "vitest";
import { run } from "./support.js";

const logging = `const logging = (name: string, dependsOn: string[] = [], more = {}) => defineService({ name, dependsOn,
  init: () => console.log("init", name), start: async () => { await sleep(1); console.log("start", name); },
  stop: () => console.log("stop", name), deinit: () => console.log("deinit", name), ...more });`;

describe("the lifecycle", () => {
  it("starts dependencies first, and stops them last, with the last binding", async () => {
    const { lines } = await run(`${logging}
      logging("Bus"); logging("Sensor", ["Bus"]); const Heater = logging("Heater", ["Sensor", "Bus"]);
      console.log(await isAvailable(Heater), await isAvailable("Toaster"));
      const [first, second] = await Promise.all([bind(Heater), bind("Heater")]);
      await first.release(); await first.release(); console.log("one left"); await second.release();
      { await using again = await bind("Bus"); console.log("in use"); }
      await Heater.remove(); console.log(await isAvailable(Heater));`);
    expect(lines).toEqual([
      "true false",
      ...["Bus", "Sensor", "Heater"].flatMap((name) => [`init ${name}`, `start ${name}`]),
      ...[
        "one left",
        "stop Heater",
        "stop Sensor",
        "stop Bus",
        "start Bus",
        "in use",
        "stop Bus",
        "deinit Heater",
        "false",
      ],
    ]);
  });

  it("ends with `using`, after the calls that were made", async () => {
    const { lines } = await run(`const S = defineService({ name: "S", stop: () => console.log("stop"),
        functions: { async slow() { await sleep(3); console.log("slow"); } } });
      let kept; { using s = await bind(S); s.slow(); kept = s; }
      console.log(await failure(kept.slow()));`);
    expect(lines).toEqual(["closed: This binding of S has been released", "slow", "stop"]);
  });

  it("names a cycle and a missing dependency, and starts nothing", async () => {
    const { lines } =
      await run(`${logging} logging("A", ["B"]); logging("B", ["C"]); logging("C", ["B"]); logging("D", ["Gone"]);
      console.log(await failure(bind("A"))); console.log(await failure(bind("D"))); console.log(await isAvailable("D"));`);
    expect(lines).toEqual([
      "invalid: Services depend on each other in a cycle: B -> C -> B",
      expect.stringMatching(/^not-found: The device has no service "Gone", which D depends on/),
      "false",
    ]);
  });

  it("undoes a start that fails or hangs, and can try again", async () => {
    const { lines } = await run(`${logging} logging("Bus"); let tries = 0;
      logging("Flaky", ["Bus"], { timeoutMs: 20, start() { if (++tries === 1) throw new Error("no"); if (tries === 2) return new Promise(() => {}); } });
      for (let i = 0; i < 3; i++) console.log(await failure(bind("Flaky")));`);
    expect(lines).toEqual([
      ...["init Bus", "start Bus", "init Flaky", "stop Bus", "undefined: no"],
      ...["start Bus", "stop Bus", "timeout: The start of Flaky took more than 20 ms", "start Bus", "no error"],
    ]);
  });

  it("refuses definitions that could not work", async () => {
    const { lines } = await run(`const anyway: any = defineService; anyway({ name: "Taken" });
      for (const bad of [{ name: "a.b" }, { name: "Taken" }, { name: "F", functions: { release() {} } }, { name: "E", events: { e: {} } }, { name: "T", timeoutMs: 0 }])
        console.log(await failure((async () => anyway(bad))()));`);
    const problems = [/"a.b" has the name/, /defined already/, /named release/, /with event\(\)/, /limit above 0/];
    expect(lines).toEqual(problems.map((problem) => expect.stringMatching(problem)));
  });
});

describe("calls", () => {
  it("may have a limit beyond what a timer counts", async () => {
    const { lines } =
      await run(`const S = defineService({ name: "S", timeoutMs: 2 ** 31, functions: { wait: () => sleep(20) } });
      console.log(await failure((await bind(S)).wait()));`);
    expect(lines).toEqual(["no error"]);
  });

  it("run in order, go on after an error or a time-out, and are bounded", async () => {
    const { lines } = await run(`const S = defineService({ name: "S", functions: {
        async wait(ms: number) { await sleep(ms); console.log(ms); }, fail() { throw new RangeError("own"); },
        hang: () => new Promise<void>(() => {}), add: (a: number, b = 10) => a + b } });
      const s = await bind(S), hasty = await bind(S, { timeoutMs: 20 });
      console.log(await Promise.all([s.wait(9), s.wait(1), s.fail().catch((error) => error.name), s.add(1)]));
      const outcomes = await Promise.all([failure(hasty.hang()), s.wait(40), failure(hasty.wait(2)), s.add(1, 2)]);
      console.log(outcomes.join());
      console.log((await Promise.all(Array.from({ length: 33 }, () => failure(s.add(1))))).slice(31).join());`);
    expect(lines).toEqual([
      ...["9", "1", "[ undefined, undefined, 'RangeError', 11 ]", "40"],
      "timeout: S.hang took more than 20 ms,,timeout: S.wait took more than 20 ms,3",
      "no error,busy: At most 32 calls to S can wait",
    ]);
  });
});

describe("events", () => {
  const service = `const tick = event<number>(), done = event(); const s = await bind(defineService({ name: "S", events: { tick, done } }));`;

  it("reach subscribers in order, whatever one of them throws", async () => {
    const { lines, stderr } = await run(`${service}
      s.subscribe("tick", (n) => console.log("a", n)); s.subscribe("tick", () => { throw new Error("sync"); });
      s.subscribe("tick", async () => { throw new Error("async"); });
      const end = await s.subscribe("tick", (n) => console.log("b", n));
      tick.emit(1); end(); tick.emit(2); await s.release(); tick.emit(3);
      console.log(await failure((await bind("S")).subscribe("tock", () => {})));`);
    expect(lines).toEqual(["a 1", "b 1", "a 2", 'not-found: S has no event "tock"']);
    expect(stderr).toMatch(/A subscriber of S\.tick threw Error: sync.*threw Error: async/s);
  });

  it("are recorded by a monitor, which waits for any or for a match", async () => {
    const { lines } = await run(`${service} const monitor = await s.monitor("tick", "done");
      tick.emit(1); done.emit(); tick.emit(2);
      console.log(await monitor.waitFor("tick", { matches: (n) => n > 1 }), await monitor.waitForAny(), monitor.events.length);
      setTimeout(() => { tick.emit(3); tick.emit(4); }, 1);
      console.log(await monitor.waitFor("tick", { matches: (n) => n === 4 })); monitor.clear();
      console.log(await failure(monitor.waitFor("done", { timeoutMs: 5 })));
      for (let n = 0; n < 100; n++) tick.emit(n);
      console.log(monitor.events.length, monitor.events[0].payload);
      const waiting = failure(monitor.waitFor("done")); monitor.stop(); console.log(await waiting);`);
    expect(lines).toEqual([
      ...["2 { event: 'tick', payload: 1 } 1", "4", "timeout: The wait for S.done took more than 5 ms"],
      ...["32 68", "closed: The monitor of S was stopped"],
    ]);
  });
});

import { symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { run } from "../../cli/tools.js";
import { packagePath } from "../../compiler/package-path.js";
import { TestProcess } from "../support/process.js";
import { Workspace } from "../support/workspace.js";

// Each is both TypeScript and JavaScript, so that Node runs the very text that we compile.
const programs = {
  "eventemitter3, an event emitter in CommonJS": `
    import { EventEmitter } from "eventemitter3";
    class Sensor extends EventEmitter {}
    const sensor = new Sensor();
    const log = (...values) => console.log(...values);
    sensor.on("reading", log).once("reading", (value) => console.log("first", value));
    sensor.emit("reading", 21.5, "°C");
    sensor.emit("reading", 1, 2, 3, 4, 5, 6, 7);
    console.log(sensor.eventNames(), sensor.listenerCount("reading"), sensor.off("reading", log).emit("reading"));`,

  "robot3, a state machine": `
    import { createMachine, guard, interpret, invoke, reduce, state, transition } from "robot3";
    const machine = createMachine({
      idle: state(transition("connect", "joining", guard(({ tries }) => tries < 2))),
      joining: invoke(
        async ({ tries }) => { if (tries === 0) throw new Error("no signal"); return "10 dBm"; },
        transition("done", "online", reduce((context, { data }) => ({ ...context, data }))),
        transition("error", "idle", reduce(({ tries }, { error }) => ({ tries: tries + 1, why: error.message }))),
      ),
      online: state(),
    }, () => ({ tries: 0 }));
    const service = interpret(machine, ({ machine, context }) => console.log(machine.current, context));
    service.send("connect");
    setTimeout(() => service.send("connect"), 5);`,

  "@msgpack/msgpack, a codec": `
    import { decode, encode } from "@msgpack/msgpack";
    const message = { id: 2 ** 40, t: -21.5, tags: ["é😀", null, true], raw: Uint8Array.of(1, 2), at: new Date(1e12) };
    const bytes = encode(message);
    console.log(bytes.join(" "));
    console.log(decode(bytes));
    try { decode(bytes.subarray(0, 5)); } catch (error) { console.log(error instanceof RangeError); }`,

  "superstruct, a validator": `
    import { array, create, defaulted, enums, number, object, pattern, size, string, validate } from "superstruct";
    const Settings = object({
      name: pattern(string(), /^[a-z-]+$/),
      pins: array(size(number(), 0, 46)),
      mode: defaulted(enums(["eco", "fast"]), "eco"),
    });
    console.log(create({ name: "kitchen", pins: [15] }, Settings));
    const [error] = validate({ name: "No!", pins: [3, 99], mode: "eco", extra: 1 }, Settings);
    console.log(error instanceof TypeError, error.name);
    for (const { path, message } of error.failures()) console.log(path, message);`,

  "ms, a duration parser in CommonJS": `
    import ms from "ms";
    console.log(["2 days", "1.5h", "-3 mins", "100", "soon"].map((text) => ms(text)));
    console.log(ms(90_000), ms(90_000_000, { long: true }));
    try { ms(NaN); } catch (error) { console.log(error.message); }`,
};

test.each(Object.entries(programs))("%s, prints what it prints on Node", async (_, text) => {
  const workspace = new Workspace({ "main.ts": text, "node.mjs": text });
  symlinkSync(packagePath("node_modules"), workspace.path("node_modules"), "junction");
  const node = await new TestProcess(process.execPath, [workspace.path("node.mjs")], { env: { FORCE_COLOR: "0" } })
    .ended;
  expect(node).toEqual({ exitCode: 0, stdout: expect.stringMatching(/\S/), stderr: "" });
  expect(await run(workspace.path("main.ts"), { check: false })).toEqual(node);
});

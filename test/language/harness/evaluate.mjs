// Runs one transpiled case on Node, as strict ES modules, in a fresh context or in this realm.
import { Console } from "node:console";
import { posix } from "node:path";
import vm from "node:vm";

const hostTimers = { setTimeout, setInterval, clearTimeout, setImmediate, queueMicrotask };

function resolveIn(files, specifier, from) {
  const base = specifier.startsWith(".") ? posix.join(posix.dirname(from), specifier) : `node_modules/${specifier}`;
  const suffixes = ["", ".ts", ".js", ".mjs", ".cjs", ".json", "/index.ts", "/index.js", "/index.cjs"];
  const candidates = [base.replace(/\.js$/, ".ts"), ...suffixes.map((suffix) => base + suffix)];
  const path = candidates.find((candidate) => Object.hasOwn(files, candidate));
  if (!path) throw new Error(`Cannot find ${specifier} from ${from}`);
  return path;
}

function createLoader(files, context) {
  const parseJson = context ? vm.runInContext("JSON.parse", context) : JSON.parse;
  const required = new Map();
  const modules = new Map();

  function requireFile(path) {
    if (!required.has(path)) {
      const module = parseJson(`{"exports": ${path.endsWith(".json") ? files[path].text : "{}"}}`);
      required.set(path, module);
      if (!path.endsWith(".json")) {
        const body = vm.compileFunction(files[path].text, ["module", "exports", "require"], {
          parsingContext: context,
        });
        body.call(module.exports, module, module.exports, (name) => requireFile(resolveIn(files, name, path)));
      }
    }
    return required.get(path).exports;
  }

  function wrapRequired(path) {
    const text = files[path].text;
    const words = path.endsWith(".json") ? Object.keys(JSON.parse(text) ?? {}) : (text.match(/[\w$]+/g) ?? []);
    const names = [...new Set(["default", ...words])];
    const module = new vm.SyntheticModule(
      names,
      () => {
        const exports = requireFile(path);
        for (const name of names) module.setExport(name, name === "default" ? exports : exports?.[name]);
      },
      { context },
    );
    return module;
  }

  function load(path) {
    if (!modules.has(path)) {
      const importModuleDynamically = async (name) => {
        const module = await link(resolveIn(files, name, path));
        // A module that imports itself or an importer is still evaluating at this point.
        await new Promise(hostTimers.queueMicrotask);
        await module.evaluate();
        return module;
      };
      const options = { context, identifier: path, importModuleDynamically };
      modules.set(path, files[path].esm ? new vm.SourceTextModule(files[path].text, options) : wrapRequired(path));
    }
    return modules.get(path);
  }

  let linking = Promise.resolve();
  function link(path) {
    const linked = linking.then(async () => {
      const module = load(path);
      if (module.status === "unlinked")
        await module.link((name, from) => load(resolveIn(files, name, from.identifier)));
      return module;
    });
    linking = linked.catch(() => {});
    return linked;
  }
  return link;
}

/** Node's own timers, counted, so that the end of one case can be told in a process that goes on. */
function trackTimers(onIdle) {
  const pending = new Set();
  const start =
    (schedule, repeats) =>
    (callback, delay, ...rest) => {
      const timer = schedule(() => {
        if (!repeats) pending.delete(timer);
        onIdle();
        callback(...rest);
      }, delay);
      pending.add(timer);
      return timer;
    };
  const clear = (timer) => {
    hostTimers.clearTimeout(timer);
    for (const other of pending) if (other === timer || Number(other) === timer) pending.delete(other);
  };
  const setTimeout = start(hostTimers.setTimeout, false);
  const setInterval = start(hostTimers.setInterval, true);
  return { pending, globals: { setTimeout, setInterval, clearTimeout: clear, clearInterval: clear } };
}

function captureConsole(write) {
  return new Console({ stdout: { write }, stderr: { write() {} }, ignoreErrors: false, colorMode: false });
}

async function start(files, context, end) {
  let main;
  try {
    main = await createLoader(files, context)("main.ts");
  } catch (error) {
    end("refused", error);
    return;
  }
  const state = { settled: false };
  main.evaluate().then(
    () => {
      state.settled = true;
    },
    (error) => end("threw", error),
  );
  return state;
}

function describe(error) {
  try {
    return String(error);
  } catch {
    return "a value that cannot be shown";
  }
}

function observe(onAnswer) {
  let stdout = "";
  let ended = false;
  const threw = (error) => end("threw", error);
  function end(outcome, error = "") {
    if (ended) return;
    ended = true;
    onAnswer({ outcome, stdout: stdout.toWellFormed(), detail: describe(error) });
  }
  for (const event of ["uncaughtException", "unhandledRejection"]) process.removeAllListeners(event).on(event, threw);
  const console = captureConsole((text) => {
    stdout += text;
  });
  const idle = (state) => (state?.settled ? end("finished") : end("threw", "a top-level await never settled"));
  return { console, end, idle };
}

/** Takes under a millisecond, but can lend the case only those of Node's globals that show nothing of their realm. */
export function evaluateInContext(files) {
  return new Promise((resolve) => {
    let state;
    const checkSoon = () => hostTimers.setImmediate(() => timers.pending.size === 0 && idle(state));
    const timers = trackTimers(checkSoon);
    const { console, end, idle } = observe((answer) => {
      // What the case still does in this turn must not be laid at the next one's door.
      hostTimers.setImmediate(() => {
        for (const timer of timers.pending) hostTimers.clearTimeout(timer);
        resolve(answer);
      });
    });
    const context = vm.createContext({ ...timers.globals, console, performance, queueMicrotask });
    Object.assign(vm.runInContext("Symbol", context), { dispose: Symbol.dispose, asyncDispose: Symbol.asyncDispose });
    start(files, context, end).then((started) => {
      state = started;
      checkSoon();
    });
  });
}

/** For a worker thread, which has a whole realm of its own and ends when nothing is pending. */
export async function evaluateInThisRealm(files, onAnswer) {
  const { console, end, idle } = observe(onAnswer);
  globalThis.console = console;
  const state = await start(files, undefined, end);
  process.once("beforeExit", () => idle(state));
}

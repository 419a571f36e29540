import type { DeviceState, Identity, Update } from "../protocol.js";
import { byId, element, setText, type Tone } from "./dom.js";
import { duration } from "./format.js";
import { act } from "./server.js";

type Known = Partial<DeviceState> & { readonly identity?: Identity };

const appStates = {
  none: ["no app", "plain"],
  running: ["running", "good"],
  stopped: ["stopped", "warn"],
  crashed: ["crashed", "bad"],
} as const;

function showState(text: string, tone: Tone, problem: string): void {
  setText(byId("state"), text);
  byId("state").className = `badge ${tone}`;
  setText(byId("problem"), problem);
}

export function showDisconnected(): void {
  showState("disconnected", "bad", "devs has ended. This page reconnects when it is back on the same port.");
  document.body.classList.add("disconnected");
}

function showHealth({ status, problem = "", isAsleep }: Known): void {
  if (isAsleep) showState("deep sleep", "plain", "");
  else if (!status) showState(problem ? "unreachable" : "connecting", problem ? "bad" : "plain", problem);
  else if (status.safeMode) showState("safe mode", "bad", `Safe mode, because ${status.safeMode}.`);
  else {
    const { state, problem: appProblem, error } = status.app;
    const [text, tone] = appStates[state];
    showState(text, tone, state === "crashed" ? (error ?? appProblem ?? "") : problem);
  }
}

function showIdentity({ url, devices, board }: Identity): void {
  document.body.className = board ? "simulated" : "remote";
  byId("devices").hidden = devices.length < 2;
  byId("devices").replaceChildren(
    ...devices.map((each, index) =>
      element("a", { href: `?device=${index}`, ariaCurrent: each === url ? "page" : null }, new URL(each).host),
    ),
  );
}

function fact(name: string): HTMLElement {
  const value = element("dd");
  byId("facts").append(element("div", {}, element("dt", {}, name), value));
  return value;
}

export function headerPanel(): (update: Update) => void {
  const facts = { url: fact("Device"), program: fact("Program"), firmware: fact("Firmware"), uptime: fact("Up") };
  let known: Known = {};
  byId("wake").onclick = () => act({ type: "wake" });

  return (update) => {
    if (update.identity) showIdentity(update.identity);
    known = update.identity ? update : { ...known, ...update };
    const { identity, status, isAsleep } = known;
    const name = identity?.board ? `${identity.board.name}, simulated` : (status?.board ?? "");
    showHealth(known);
    setText(byId("board-name"), name);
    document.title = name ? `${name} · Chipscript` : "Chipscript";
    byId("wake").hidden = !isAsleep;
    setText(facts.url, identity?.url ?? "");
    setText(facts.program, status?.app.program ?? "–");
    setText(facts.firmware, status?.firmware ?? "–");
    setText(facts.uptime, status ? duration(status.uptimeMs) : "–");
  };
}

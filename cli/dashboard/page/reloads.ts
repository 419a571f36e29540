import type { Reload, Update } from "../protocol.js";
import { badge, byId, element, span, type Tone } from "./dom.js";
import { timeOfDay } from "./format.js";

const maxRows = 100;

const tones: Readonly<Record<Reload["outcome"], Tone>> = {
  started: "good",
  reloaded: "good",
  restarted: "warn",
  unchanged: "plain",
  switched: "plain",
  failed: "bad",
  "not built": "bad",
};

function row({ at, outcome, milliseconds, buildMilliseconds, modules = [], detail }: Reload): HTMLElement {
  const built = buildMilliseconds === undefined ? "" : `built in ${Math.round(buildMilliseconds)} ms`;
  const notes = [modules.join(", "), built].filter(Boolean).join(" · ");
  return element(
    "li",
    {},
    element("time", {}, timeOfDay(at)),
    badge(outcome, tones[outcome]),
    span("figure", milliseconds !== undefined && `${Math.round(milliseconds)} ms`),
    notes && element("p", { className: "note" }, notes),
    detail && element("pre", {}, detail),
  );
}

export function reloadsPanel(): (update: Update) => void {
  const list = byId("reloads");
  return ({ identity, reloads = [] }) => {
    if (identity) list.replaceChildren();
    for (const reload of reloads) list.prepend(row(reload));
    while (list.childElementCount > maxRows) list.lastChild?.remove();
  };
}

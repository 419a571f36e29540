import type { LogEntry, Update } from "../protocol.js";
import { byId, element, span } from "./dom.js";
import { timeOfDay } from "./format.js";

const maxLines = 1000;

function linesOf(entry: LogEntry): LogEntry[] {
  return entry.text
    .replace(/\n$/, "")
    .split("\n")
    .slice(-maxLines)
    .map((text) => ({ ...entry, text }));
}

function row({ at, text, isError }: LogEntry): HTMLElement {
  const className = text.startsWith("[system] ") ? "system" : isError ? "error" : "";
  return element("div", { className }, element("time", {}, timeOfDay(at)), span("text", text));
}

export function logPanel(): (update: Update) => void {
  const view = byId("log");
  const filter = byId<HTMLInputElement>("log-filter");
  /** Lines wait for the next frame, so a flood costs no more than the browser can draw. */
  let waiting: LogEntry[] = [];
  /** A reader who has scrolled up is left there. */
  let isFollowing = true;

  function applyFilter(rows: Iterable<Element>): void {
    const wanted = filter.value.toLowerCase();
    for (const each of rows)
      each.toggleAttribute("hidden", !each.lastChild?.textContent?.toLowerCase().includes(wanted));
  }

  function follow(): void {
    if (isFollowing) view.scrollTop = view.scrollHeight;
  }

  view.onscroll = () => {
    isFollowing = view.scrollHeight - view.scrollTop - view.clientHeight < 8;
  };
  new ResizeObserver(follow).observe(view);
  filter.oninput = () => {
    applyFilter(view.children);
    follow();
  };
  byId("log-clear").onclick = () => view.replaceChildren();

  function showWaiting(): void {
    const rows = waiting.splice(0).map(row);
    applyFilter(rows);
    view.append(...rows);
    for (let excess = view.childElementCount - maxLines; excess > 0; excess--) view.firstChild?.remove();
    follow();
  }

  return ({ identity, log }) => {
    if (identity) {
      view.replaceChildren();
      waiting = [];
    }
    if (!log) return;
    if (waiting.length === 0) requestAnimationFrame(showWaiting);
    waiting = [...waiting, ...log.flatMap(linesOf)].slice(-maxLines);
  };
}

import type { DeviceState, Update } from "../protocol.js";
import { badge, byId, element, present } from "./dom.js";
import { act } from "./server.js";

export function wifiPanel(): (update: Update) => void {
  const jam = byId<HTMLInputElement>("jam");
  let known: Partial<Pick<DeviceState, "wifi" | "air">> = {};
  jam.onchange = () => act({ type: "jam", isJammed: jam.checked });

  return (update) => {
    if (!update.identity && update.wifi === undefined && !update.air) return;
    known = update.identity ? update : { ...known, ...update };
    const { wifi, air } = known;
    if (update.air) jam.checked = update.air.isJammed;
    const isConnected = wifi?.state === "Connected";
    const portal = air?.accessPoint;
    const summary = element(
      "p",
      { className: "summary" },
      badge(
        wifi?.state === "Started" ? "Offline" : (wifi?.state ?? "unknown"),
        isConnected ? "good" : wifi ? "warn" : "plain",
      ),
      wifi?.ssid && element("bdi", {}, wifi.ssid),
      wifi?.address && element("span", { className: "figure" }, wifi.address),
    );
    const retry = air && !air.isJammed ? " It tries again by itself, after a pause of up to 30 s." : "";
    const problem = wifi?.problem && element("p", { className: "note" }, `${wifi.problem.replace(/\.$/, "")}.${retry}`);
    const link = portal && element("a", { href: portal.url, target: "_blank" }, portal.ssid);
    byId("wifi").replaceChildren(
      ...present([summary, problem, link && element("p", { className: "note" }, "Its access point is up: ", link)]),
    );
  };
}

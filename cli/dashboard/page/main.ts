import type { Update } from "../protocol.js";
import { analogPanel } from "./analog.js";
import { boardPanel } from "./board.js";
import { filesPanel } from "./files.js";
import { headerPanel, showDisconnected } from "./header.js";
import { ledsPanel } from "./leds.js";
import { logPanel } from "./log.js";
import { plotsPanel } from "./plots.js";
import { reloadsPanel } from "./reloads.js";
import { address } from "./server.js";
import { servicesPanel } from "./services.js";
import { offerThemes } from "./theme.js";
import { wifiPanel } from "./wifi.js";

offerThemes();

/** Each takes what concerns it from an update, and starts afresh at one with an identity. */
const panels: readonly ((update: Update) => void)[] = [
  headerPanel(),
  boardPanel(),
  ledsPanel(),
  analogPanel(),
  plotsPanel(),
  logPanel(),
  reloadsPanel(),
  wifiPanel(),
  servicesPanel(),
  filesPanel(),
];

const events = new EventSource(address("events"));
events.onerror = showDisconnected;
events.onmessage = ({ data }: MessageEvent<string>) => {
  const update: Update = JSON.parse(data);
  for (const show of panels) {
    try {
      show(update);
    } catch (error) {
      // An odd answer of the device's spoils one panel at most.
      reportError(error);
    }
  }
};

import type { RadioEvent, VirtualNetwork } from "./events";

// Taken before a test can replace it.
const { setTimeout } = globalThis;
/** The simulator reads a device's output between two of its turns. */
const longerThanATurnMs = 20;

let send: ((event: RadioEvent) => void) | undefined;

/** For the runner, when `devs test` has a simulator of its own. */
export function connectRadio(to: (event: RadioEvent) => void): void {
  send = to;
}

async function tell(event: RadioEvent): Promise<void> {
  if (!send)
    throw new Error("The virtual radio needs `devs test` without --url. Skip this test unless radio.isVirtual.");
  send(event);
  await new Promise((resolve) => setTimeout(resolve, longerThanATurnMs));
}

/** The Wi-Fi surroundings of the simulated device. */
export const radio = {
  get isVirtual(): boolean {
    return send !== undefined;
  },
  /** Replaces what is on the air, by default with sim-home. The link drops if its network is gone. */
  setNetworks(networks?: readonly VirtualNetwork[]): Promise<void> {
    return tell({ type: "networks", networks });
  },
  /** Breaks the link, as interference would. */
  drop(): Promise<void> {
    return tell({ type: "drop" });
  },
};

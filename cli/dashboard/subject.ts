import type { Board } from "../boards/types.js";
import type { Device } from "../device/index.js";
import type { Simulator } from "../simulator/types.js";
import type { History } from "./history.js";

/** A device that the dashboard shows. */
export interface Subject {
  readonly device: Device;
  readonly history: History;
  /** Only for a simulator in this process. Of any other device, we know what its routes tell. */
  readonly local?: { readonly simulator: Simulator; readonly board: Board };
}

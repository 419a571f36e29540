import type { IOPin, OutputPin } from "./core";

export interface HardwareConfig {
  i2c?: { pinSDA: IOPin; pinSCL: OutputPin; kHz?: number; [setting: string]: unknown };
  /** The rest is about DeviceScript's firmware, and has no effect. */
  [setting: string]: unknown;
}

export const hardwareConfig: HardwareConfig = {};

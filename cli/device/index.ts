export { Device, type DeviceOptions, type LogOptions, type SwitchOptions } from "./device.js";
export { generateKey } from "./digest.js";
export * from "./types.js";

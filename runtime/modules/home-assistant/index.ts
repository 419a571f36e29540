/** Makes a device and its entities appear in Home Assistant, over MQTT. docs/home-assistant.md describes it. */

export type { CoverState, FanState, LightState, LockState } from "./appliances";
export { cover, fan, light, lock } from "./appliances";
export { button, notify, number, select, switchEntity, text } from "./controls";
export { connectDevice, type Device, type DeviceOptions } from "./device";
export type { Entity } from "./entity";
export { type Command, command, type EntityKind, type EntityOptions } from "./kind";
export { binarySensor, event, sensor } from "./sensors";

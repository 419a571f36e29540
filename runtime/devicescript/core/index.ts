/** DeviceScript's core package, without Jacdac. docs/from-devicescript.md describes it. */
import "./globals";

export { Buffer } from "./buffer";
export { type ClientRegister, clientRegister, type Emitter, emitter, type Subscriber, wait } from "./events";
export { Fiber, sleep, sleep as delay, suspend } from "./fibers";
export { _dcfgString, deviceIdentifier, RUNTIME_VERSION } from "./identity";
export type { AnalogInPin, AnalogOutPin, DigitalValue, InputPin, IOPin, OutputPin, Pin, PinBase } from "./pins";
export { GPIOMode, gpio, HIGH, I2CStatus, LOW } from "./pins";
export { _id, _logRepr, _panic, assert, isSimulator, keep, reboot, reboot as restart } from "./system";
export { format } from "./text";
export { clearTimeout, clearTimeout as clearInterval, millis, setInterval, setTimeout, updateInterval } from "./timers";
export type { AsyncBoolean, AsyncValue, AsyncVoid, Callback, Handler, Unsubscribe } from "./types";

/** The simulator: the device's own C, compiled to wasm. Node only lends it sockets, files and clocks. */
export { type I2cPart, type PinState, RegisterPart, type SpiPart, VirtualHardware } from "./hardware/index.js";
export { defaultHeap } from "./limits.js";
export { runBundle } from "./run.js";
export { startSimulator } from "./simulator.js";
export * from "./types.js";

/** The one function of @devicescript/servers that is not Jacdac. */
import "./core";
import { type HardwareConfig, hardwareConfig } from "./hardware-config";

/** Chooses the pins of the I2C bus, in place of the board's SDA and SCL. */
export function configureHardware(config: HardwareConfig): void {
  Object.assign(hardwareConfig, config);
}

/** DeviceScript's I2C bus, over chipscript/i2c. */
import { HardwareError, type I2cBus, open } from "chipscript/i2c";
import { Buffer, I2CStatus } from "./core";
import { hardwareConfig } from "./hardware-config";

export class I2CError extends Error {
  constructor(
    message: string,
    readonly status: I2CStatus,
  ) {
    super(message);
  }
}

let bus: I2cBus | undefined;

/** A reload of the module that first used the bus releases it. */
function openBus(): I2cBus {
  if (bus && !bus.isReleased) return bus;
  const { pinSDA, pinSCL, kHz = 100 } = hardwareConfig.i2c ?? {};
  bus = open({ sda: pinSDA?.gpio as number, scl: pinSCL?.gpio as number, hertz: kHz * 1000 });
  return bus;
}

export class I2C {
  /** Writes, and then reads `count` bytes. */
  async xfer(address: number, bytes: Buffer, count = 0): Promise<Buffer> {
    try {
      return Buffer.from(openBus().transfer(address, bytes, count));
    } catch (error) {
      if (!(error instanceof HardwareError)) throw error;
      throw new I2CError(error.message, error.code === "ENXIO" ? I2CStatus.NAckAddr : I2CStatus.NoI2C);
    }
  }

  writeReg(address: number, register: number, byte: number): Promise<void> {
    return this.writeBuf(address, Buffer.from([register, byte]));
  }

  async readReg(address: number, register: number): Promise<number> {
    return (await this.readRegBuf(address, register, 1))[0];
  }

  writeRegBuf(address: number, register: number, bytes: Buffer): Promise<void> {
    return this.writeBuf(address, Buffer.from([register]).concat(bytes));
  }

  readRegBuf(address: number, register: number, count: number): Promise<Buffer> {
    return this.xfer(address, Buffer.from([register]), count);
  }

  readBuf(address: number, count: number): Promise<Buffer> {
    return this.xfer(address, Buffer.alloc(0), count);
  }

  async writeBuf(address: number, bytes: Buffer): Promise<void> {
    await this.xfer(address, bytes);
  }
}

export const i2c: I2C = new I2C();

/** DeviceScript's SPI bus, over chipscript/spi. The program drives its chip selects as pins. */
import { open, type SpiBus, type SpiDevice } from "chipscript/spi";
import { Buffer, type InputPin, type OutputPin } from "./core";

export interface SPIConfig {
  miso?: InputPin;
  mosi?: OutputPin;
  /** Without this, the pins that are not given are the board's. */
  sck?: OutputPin;
  mode?: number;
  hz?: number;
}

export class SPI {
  #config: SPIConfig = {};
  #bus: SpiBus | undefined;
  #device: SpiDevice | undefined;

  configure(config: SPIConfig): void {
    this.#config = config;
    this.#bus?.release();
    this.#open();
  }

  async write(bytes: Buffer): Promise<void> {
    this.#open().write(bytes);
  }

  async read(count: number): Promise<Buffer> {
    return Buffer.from(this.#open().read(count));
  }

  async transfer(bytes: Buffer): Promise<Buffer> {
    return Buffer.from(this.#open().transfer(bytes));
  }

  /** A reload of the module that configured the bus releases it. */
  #open(): SpiDevice {
    if (this.#device && !this.#bus?.isReleased) return this.#device;
    const { sck, mosi, miso, mode, hz } = this.#config;
    const notGiven = sck ? null : undefined;
    this.#device = undefined;
    this.#bus?.release();
    this.#bus = open({ sck: sck?.gpio as number, mosi: mosi?.gpio ?? notGiven, miso: miso?.gpio ?? notGiven });
    this.#device = this.#bus.device({ cs: null, hertz: hz, mode: mode as 0 });
    return this.#device;
  }
}

export const spi: SPI = new SPI();

// Pins as names for GPIO numbers. What can be done with them comes with @devicescript/gpio.

export type DigitalValue = 0 | 1;
export const HIGH = 1;
export const LOW = 0;

export enum GPIOMode {
  Off = 0x00,
  OffPullUp = 0x10,
  OffPullDown = 0x20,
  Input = 0x01,
  InputPullUp = 0x11,
  InputPullDown = 0x21,
  Output = 0x02,
  OutputHigh = 0x12,
  OutputLow = 0x22,
  AnalogIn = 0x03,
  Alternative = 0x04,
  BaseModeMask = 0x0f,
}

export enum I2CStatus {
  OK,
  NAckAddr,
  NAckData,
  NoI2C,
}

export interface PinBase {
  readonly gpio: number;
}
export interface InputPin extends PinBase {}
export interface OutputPin extends PinBase {}
export interface AnalogInPin extends PinBase {}
export interface AnalogOutPin extends PinBase {}
export type IOPin = InputPin & OutputPin;
export type Pin = InputPin | OutputPin | AnalogInPin | AnalogOutPin;
export type AnyPin = IOPin & AnalogInPin & AnalogOutPin;

export class GpioPin {
  constructor(readonly gpio: number) {}
}

const known: GpioPin[] = [];

/** Whether the board has the pin shows when it is given a mode. */
export function gpio(number: number): AnyPin {
  if (!Number.isInteger(number) || number < 0 || number > 48) throw new RangeError(`pin ${number} not exposed`);
  known[number] ??= new GpioPin(number);
  return known[number] as AnyPin;
}

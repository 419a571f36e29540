import type { pins } from "chipscript/board";

export type { AnalogPin, InputPin, OutputPin, WakePin } from "chipscript/board";

/** `Given`, if it is among the pins that are `Able`. A plain `number` passes too, and is checked when the program runs. */
export type Checked<Given extends number, Able> = number extends Given ? Given : Given extends Able ? Given : Able;

/** The arguments of a bus's `open`: its pins may be left out only if the board has pins of those names. */
export type BusArguments<Names extends string, Options> = [Names] extends [keyof typeof pins]
  ? [options?: Options]
  : [options: Options & Record<Lowercase<Names>, unknown>];

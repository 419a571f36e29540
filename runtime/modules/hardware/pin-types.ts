export type { AnalogPin, InputPin, OutputPin, WakePin } from "chipscript/board";

/** `Given`, if it is among the pins that are `Able`. A plain `number` passes too, and is checked when the program runs. */
export type Checked<Given extends number, Able> = number extends Given ? Given : Given extends Able ? Given : Able;

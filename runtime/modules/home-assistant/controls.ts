// The kinds that take one simple value.
import {
  checkChoices,
  command,
  type EntityKind,
  type EntityOptions,
  oneOf,
  onOff,
  parseNumber,
  parseOnOff,
  same,
  valid,
  within,
} from "./kind";

interface Handled<Value> extends EntityOptions {
  /** Once it has returned, or its promise has resolved, the value becomes the state. */
  onCommand(value: Value): unknown;
}

function control<Value>(
  platform: string,
  options: Handled<Value>,
  config: Record<string, unknown>,
  parse: (payload: string) => Value | undefined,
  encode: (value: Value) => string,
): EntityKind<Value> {
  return {
    platform,
    options,
    config: (topic) => ({ state_topic: topic("state"), command_topic: topic("set"), ...config }),
    encode: (value) => ({ state: encode(value) }),
    commands: { set: command<Value, Value>(parse, options.onCommand, same) },
  };
}

export function button(options: EntityOptions & { onPress(): unknown }): EntityKind<never> {
  return {
    platform: "button",
    options,
    config: (topic) => ({ command_topic: topic("set") }),
    commands: { set: command((payload) => payload === "PRESS" || undefined, options.onPress) },
  };
}

export function notify(options: EntityOptions & { onMessage(message: string): unknown }): EntityKind<never> {
  return {
    platform: "notify",
    options,
    config: (topic) => ({ command_topic: topic("set") }),
    commands: { set: command(same<string>, options.onMessage) },
  };
}

/** `switch` is a keyword. */
export function switchEntity(options: Handled<boolean>): EntityKind<boolean> {
  return control("switch", options, {}, parseOnOff, onOff);
}

interface NumberOptions extends Handled<number> {
  readonly min: number;
  readonly max: number;
  readonly step?: number;
  readonly unit?: string;
  readonly mode?: "auto" | "box" | "slider";
}

export function number(options: NumberOptions): EntityKind<number> {
  const { min, max, step, unit, mode } = options;
  if (!(min < max)) throw new RangeError(`A number's min must be less than its max, not ${min} and ${max}`);
  if (!(Number.isFinite(max - min) && (step ?? 1) >= 0.001)) {
    throw new RangeError(`A number needs a finite range, and a step of at least 0.001, not ${step}`);
  }
  const config = { min, max, step, mode, unit_of_measurement: unit };
  const encode = (value: number): string =>
    `${valid(within(value, min, max), value, `a number from ${min} to ${max}`)}`;
  return control("number", options, config, (payload) => parseNumber(payload, min, max), encode);
}

export function select<const Option extends string>(
  options: Handled<NoInfer<Option>> & { readonly options: readonly Option[] },
): EntityKind<Option> {
  const choices = options.options;
  checkChoices(choices, "options");
  const parse = (payload: string): Option | undefined => choices.find((choice) => choice === payload);
  return control("select", options, { options: choices }, parse, (value) => oneOf(choices, value));
}

interface TextOptions extends Handled<string> {
  /** In characters: from 0 to 255 by default, which is also the most that Home Assistant keeps. */
  readonly min?: number;
  readonly max?: number;
  readonly mode?: "text" | "password";
}

export function text(options: TextOptions): EntityKind<string> {
  const { min = 0, max = 255, mode } = options;
  if (!(min >= 0 && min <= max && max <= 255))
    throw new RangeError(`A text has 0 to 255 characters, not ${min} to ${max}`);
  const parse = (value: string): string | undefined =>
    within([...value.slice(0, 512)].length, min, max) === undefined ? undefined : value;
  return control("text", options, { min, max, mode }, parse, (value) =>
    valid(parse(value), value, `${min} to ${max} characters`),
  );
}

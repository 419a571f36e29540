/** What every kind of entity takes. */
export interface EntityOptions {
  /** Shown after the device's name. Null makes this the device's main feature, with the device's own name. */
  readonly name?: string | null;
  readonly deviceClass?: string;
  /** Such as "mdi:door". */
  readonly icon?: `${string}:${string}`;
  readonly category?: "config" | "diagnostic";
  /** More keys for the discovery payload, spelled as Home Assistant does. */
  readonly extra?: Readonly<Record<string, unknown>>;
}

/** Gives undefined for a payload that is not valid. Otherwise the result runs the handler, and gives the new state if any. */
export type Command<State> = (
  payload: string,
) => ((current: () => State | undefined) => Promise<State | undefined>) | undefined;

export interface EntityKind<State> {
  /** Home Assistant's name for it, such as "siren". */
  readonly platform: string;
  readonly options: EntityOptions;
  /** The keys for discovery. `topic` gives the entity's topic of that name. */
  config(topic: (name: string) => string): Record<string, unknown>;
  /** The payloads for a state, by topic name. It throws for one that is not valid. */
  encode?(state: State): Record<string, string | undefined>;
  /** By topic name: "set", or one that ends in "/set". */
  readonly commands?: Readonly<Record<string, Command<State> | undefined>>;
  /** Its states are happenings: each is sent once, and none is retained. */
  readonly momentary?: boolean;
}

/** `parse` gives undefined for a payload that `handle` must not see. `next` gives the state once it has succeeded. */
export function command<Value, State = never>(
  parse: (payload: string) => Value | undefined,
  handle: (value: Value) => unknown,
  next?: (value: Value, state: State | undefined) => State,
): Command<State> {
  if (typeof handle !== "function")
    throw new TypeError("An entity that takes commands needs a function to handle them");
  return (payload) => {
    const value = parse(payload);
    if (value === undefined) return undefined;
    return async (current) => {
      await handle(value);
      return next?.(value, current());
    };
  };
}

export const same = <Value>(value: Value): Value => value;
export const onOff = (on: boolean): string => (on ? "ON" : "OFF");
export const parseOnOff = (payload: unknown): boolean | undefined =>
  payload === "ON" ? true : payload === "OFF" ? false : undefined;

export function within(value: unknown, least: number, most: number): number | undefined {
  return typeof value === "number" && value >= least && value <= most ? value : undefined;
}

export function parseNumber(payload: string, least: number, most: number): number | undefined {
  return /^-?\d+(\.\d+)?(e[+-]?\d+)?$/.test(payload) ? within(+payload, least, most) : undefined;
}

/** For a state that the program gives. */
export function valid<Value>(checked: Value | undefined, given: unknown, expected: string): Value {
  if (checked !== undefined) return checked;
  throw new RangeError(`Expected ${expected}, not ${JSON.stringify(given)}`);
}

export function oneOf<Value>(values: readonly Value[], given: unknown): Value {
  return valid(
    values.find((value) => value === given),
    given,
    `one of ${values.join(", ")}`,
  );
}

export function checkChoices(choices: unknown, name: string): void {
  if (Array.isArray(choices) && choices.length > 0 && choices.every((item) => typeof item === "string")) return;
  throw new TypeError(`${name} is a list of at least one string`);
}

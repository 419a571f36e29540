// The kinds that only report.
import { checkChoices, type EntityKind, type EntityOptions, oneOf, onOff } from "./kind";

/** Home Assistant does not take a sensor whose category is "config". */
interface ReportingOptions extends EntityOptions {
  readonly category?: "diagnostic";
}

const maxStateLength = 255;

export function binarySensor(options: ReportingOptions = {}): EntityKind<boolean> {
  return {
    platform: "binary_sensor",
    options,
    config: (topic) => ({ state_topic: topic("state") }),
    encode: (on) => ({ state: onOff(on) }),
  };
}

interface SensorOptions extends ReportingOptions {
  readonly unit?: string;
  /** Makes Home Assistant keep statistics. */
  readonly stateClass?: "measurement" | "total" | "total_increasing";
  /** How many decimal places to show. */
  readonly precision?: number;
}

/** Null, or a number that is not finite, shows as unknown. */
export function sensor(options: SensorOptions = {}): EntityKind<number | string | null> {
  const { unit, stateClass, precision } = options;
  const isUnknown = (value: unknown): boolean =>
    value === null || (typeof value === "number" && !Number.isFinite(value));
  return {
    platform: "sensor",
    options,
    config: (topic) => ({
      state_topic: topic("state"),
      unit_of_measurement: unit,
      state_class: stateClass,
      suggested_display_precision: precision,
    }),
    encode(value) {
      const state = isUnknown(value) ? "None" : `${value}`;
      if (state.length <= maxStateLength || [...state.slice(0, 512)].length <= maxStateLength) return { state };
      throw new RangeError(`Home Assistant keeps at most ${maxStateLength} characters of a state`);
    },
  };
}

/** Each `set` is one happening, such as a press of a doorbell. */
export function event<const Type extends string>(
  options: EntityOptions & { readonly types: readonly Type[] },
): EntityKind<Type> {
  checkChoices(options.types, "types");
  return {
    platform: "event",
    options,
    momentary: true,
    config: (topic) => ({ state_topic: topic("state"), event_types: options.types }),
    encode: (type) => ({ state: JSON.stringify({ event_type: oneOf(options.types, type) }) }),
  };
}

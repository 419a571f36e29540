// The kinds whose state has several parts.
import {
  command,
  type EntityKind,
  type EntityOptions,
  oneOf,
  onOff,
  parseNumber,
  parseOnOff,
  valid,
  within,
} from "./kind";

const percent = (value: number | undefined): string | undefined =>
  value === undefined ? undefined : `${Math.round(valid(within(value, 0, 100), value, "a percentage"))}`;
const parsePercent = (payload: string): number | undefined => parseNumber(payload, 0, 100);

export interface LightState {
  readonly on: boolean;
  /** From 0 to 255, as are the parts of a colour. */
  readonly brightness?: number;
  readonly color?: { readonly r: number; readonly g: number; readonly b: number };
}

interface LightOptions extends EntityOptions {
  /** What it can do beyond going on and off. "rgb" includes brightness. */
  readonly mode?: "onoff" | "brightness" | "rgb";
  /** Gets only what is to change. */
  onCommand(change: LightState): unknown;
}

/** Keeps what a light of that mode has, or gives undefined if any of that is out of range. */
function checkLight(
  on: boolean | undefined,
  { brightness, color }: Omit<LightState, "on">,
  mode: string,
): LightState | undefined {
  const hasBrightness = mode !== "onoff" && brightness !== undefined;
  const hasColor = mode === "rgb" && color !== undefined;
  const levels = [hasBrightness ? brightness : 0, ...(hasColor ? [color?.r, color?.g, color?.b] : [])];
  if (on === undefined || levels.some((level) => within(level, 0, 255) === undefined)) return undefined;
  return {
    on,
    ...(hasBrightness && { brightness }),
    ...(hasColor && { color: { r: color.r, g: color.g, b: color.b } }),
  };
}

export function light(options: LightOptions): EntityKind<LightState> {
  const mode = oneOf(["onoff", "brightness", "rgb"], options.mode ?? "onoff");
  const parse = (payload: string): LightState | undefined => {
    try {
      const change = JSON.parse(payload);
      return checkLight(parseOnOff(change.state), change, mode);
    } catch {
      return undefined;
    }
  };
  return {
    platform: "light",
    options,
    config: (topic) => ({
      schema: "json",
      state_topic: topic("state"),
      command_topic: topic("set"),
      supported_color_modes: [mode],
      // Without this, Home Assistant dims a colour itself, and leaves the brightness out.
      brightness: mode !== "onoff",
      flash: false,
      transition: false,
    }),
    encode(state) {
      const { on, brightness, color } = valid(checkLight(!!state.on, state, mode), state, "levels from 0 to 255");
      return { state: JSON.stringify({ state: onOff(on), color_mode: color && mode, brightness, color }) };
    },
    commands: {
      set: command<LightState, LightState>(parse, options.onCommand, (change, state) => ({ ...state, ...change })),
    },
  };
}

export interface FanState {
  readonly on: boolean;
  readonly percentage?: number;
}

interface FanOptions extends EntityOptions {
  /** Gives it a speed, from 0 to 100. */
  readonly hasSpeed?: boolean;
  onCommand(change: FanState): unknown;
}

export function fan(options: FanOptions): EntityKind<FanState> {
  const { hasSpeed, onCommand } = options;
  const change = <Value>(parse: (payload: string) => Value | undefined, toState: (value: Value) => FanState) =>
    command<FanState, FanState>(
      (payload) => {
        const value = parse(payload);
        return value === undefined ? undefined : toState(value);
      },
      onCommand,
      (changed, state) => ({ ...state, ...changed }),
    );
  return {
    platform: "fan",
    options,
    config: (topic) => ({
      state_topic: topic("state"),
      command_topic: topic("set"),
      ...(hasSpeed && {
        percentage_state_topic: topic("percentage"),
        percentage_command_topic: topic("percentage/set"),
      }),
    }),
    encode: ({ on, percentage }) => ({ state: onOff(on), percentage: hasSpeed ? percent(percentage) : undefined }),
    commands: {
      set: change(parseOnOff, (on) => ({ on })),
      "percentage/set": hasSpeed
        ? change(parsePercent, (percentage) => ({ on: percentage > 0, percentage }))
        : undefined,
    },
  };
}

export interface CoverState {
  readonly state: "open" | "opening" | "closed" | "closing" | "stopped";
  /** From 0, which is closed, to 100. */
  readonly position?: number;
}

interface CoverOptions extends EntityOptions {
  onCommand(action: "open" | "close" | "stop"): unknown;
  /** Gives it a position. */
  onPosition?(position: number): unknown;
}

/** A cover takes time to move, so its commands leave the state to the program. */
export function cover(options: CoverOptions): EntityKind<CoverState> {
  const { onCommand, onPosition } = options;
  const parse = (payload: string) =>
    (["open", "close", "stop"] as const).find((action) => action.toUpperCase() === payload);
  return {
    platform: "cover",
    options,
    config: (topic) => ({
      state_topic: topic("state"),
      command_topic: topic("set"),
      ...(onPosition && { position_topic: topic("position"), set_position_topic: topic("position/set") }),
    }),
    encode: ({ state, position }) => ({
      state: oneOf(["open", "opening", "closed", "closing", "stopped"], state),
      position: onPosition && percent(position),
    }),
    commands: { set: command(parse, onCommand), "position/set": onPosition && command(parsePercent, onPosition) },
  };
}

export type LockState = "locked" | "unlocked" | "locking" | "unlocking" | "jammed";

export function lock(
  options: EntityOptions & { onCommand(action: "lock" | "unlock"): unknown },
): EntityKind<LockState> {
  const parse = (payload: string) => (["lock", "unlock"] as const).find((action) => action.toUpperCase() === payload);
  return {
    platform: "lock",
    options,
    config: (topic) => ({ state_topic: topic("state"), command_topic: topic("set") }),
    encode: (state) => ({
      state: oneOf(["locked", "unlocked", "locking", "unlocking", "jammed"], state).toUpperCase(),
    }),
    commands: { set: command<"lock" | "unlock", LockState>(parse, options.onCommand, (action) => `${action}ed`) },
  };
}

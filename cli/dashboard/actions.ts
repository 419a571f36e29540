/** What the page's controls do. */
import * as shape from "superstruct";
import { UserError } from "../../compiler/user-error.js";
import type { Simulator } from "../simulator/types.js";
import type { Action } from "./protocol.js";
import type { Subject } from "./subject.js";

const shapes: Readonly<Record<Action["type"], Parameters<typeof shape.type>[0]>> = {
  drive: { gpio: shape.integer(), high: shape.nullable(shape.boolean()) },
  analog: { gpio: shape.integer(), millivolts: shape.size(shape.number(), 0, 3600) },
  jam: { isJammed: shape.boolean() },
  reset: {},
  wake: {},
  call: { service: shape.nonempty(shape.string()), name: shape.nonempty(shape.string()), params: shape.object() },
};

export function parseAction(body: unknown): Action {
  try {
    shape.assert(body, shape.type({ type: shape.enums(Object.keys(shapes) as Action["type"][]) }));
    shape.assert(body, shape.type(shapes[body.type]));
    return body as Action;
  } catch (error) {
    throw new UserError(`That is not an action. ${(error as Error).message}`);
  }
}

export function simulatorOf({ local }: Subject): Simulator {
  if (local) return local.simulator;
  throw new UserError("Only a simulator that this command has started can do that.");
}

export async function perform(action: Action, subject: Subject): Promise<unknown> {
  if (action.type === "call") return subject.device.call(action.service, action.name, action.params);
  const simulator = simulatorOf(subject);
  if ("gpio" in action && !subject.local?.board.gpios[action.gpio]) {
    throw new UserError(`The board has no GPIO ${action.gpio}.`);
  }
  switch (action.type) {
    case "drive":
      return simulator.hardware.drive(action.gpio, action.high ?? undefined);
    case "analog":
      return simulator.hardware.setMillivolts(action.gpio, action.millivolts);
    case "jam":
      return simulator.radio.jam(action.isJammed);
    case "reset":
      return simulator.reset();
    case "wake":
      return simulator.skipSleep();
  }
}

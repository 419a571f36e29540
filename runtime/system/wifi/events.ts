import { postMessage } from "native:builtins";
import { emit } from "../services/dispatcher";

/** The app uses chipscript/wifi, which takes the events without the weight of a binding. */
let isAppFollowing = false;

export function setAppFollowing(isFollowing: boolean): void {
  isAppFollowing = isFollowing;
}

export function emitWifi(event: string, payload: object): void {
  try {
    emit("Wifi", event, payload);
    if (isAppFollowing) postMessage(JSON.stringify({ type: "wifi", event, payload }));
  } catch {
    // With the heap full for a moment, losing the event is better than leaving the machine halfway through a step.
  }
}

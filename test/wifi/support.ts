import { expect } from "vitest";
import type { WifiOptions } from "../../cli/simulator/radio.js";
import { Rig } from "../device/support/rig.js";
import { type Answer, challenge, head, post, Wire } from "../device/support/wire.js";

export const home = { ssid: "sim-home", password: "sim-password" };

/** A simulated device, with its Wi-Fi service reached as `devs call` reaches it. */
export class WifiRig {
  /** The radio's calls, as "connect sim-home". */
  readonly calls: string[] = [];

  private constructor(readonly rig: Rig) {
    this.radio.onCall = (call, ssid) => this.calls.push(`${call} ${ssid}`.trim());
  }

  static async start(wifi: WifiOptions = {}, options: Parameters<typeof Rig.start>[0] = {}): Promise<WifiRig> {
    return new WifiRig(await Rig.start({ heap: 48 * 1024, ...options, wifi }));
  }

  /** With no app, and a clock that moves only in `pass`. */
  static async frozen(wifi?: WifiOptions): Promise<WifiRig> {
    const started = await WifiRig.start(wifi);
    started.rig.freezeTime();
    return started;
  }

  get radio() {
    return this.rig.simulator.radio;
  }

  attempt(name: string, params: object = {}): Promise<Answer> {
    return post(this.rig.port, `/services/Wifi/${name}`, Buffer.from(JSON.stringify(params)));
  }

  async call(name: string, params?: object) {
    const { status, json, text } = await this.attempt(name, params);
    expect(status, text).toBe(200);
    return json.result;
  }

  act(Action: string): Promise<void> {
    return this.call("TriggerGeneralAction", { Action });
  }

  state(): Promise<string> {
    return this.call("GetGeneralState");
  }

  async reaches(state: string): Promise<void> {
    await eventually(() => this.state()).toBe(state);
  }

  /** Gives a function that lists the payloads so far. */
  async follow(event: string) {
    const wire = new Wire(this.rig.port).send(head(await challenge(this.rig.port), `GET /services/Wifi/${event}`));
    await wire.receives("\r\n\r\n");
    return () => [...wire.text.matchAll(/^\{"payload":(.*)\}\n/gm)].map(([, json]) => JSON.parse(json));
  }

  /** Lets time pass in steps, so that the timers which each step sets can fire too. */
  async pass(ms: number, stepMs = ms): Promise<void> {
    for (let passed = 0; passed < ms; passed += stepMs) await this.rig.skipTime(stepMs);
  }
}

export function eventually<Value>(read: () => Value) {
  return expect.poll(read, { interval: 5, timeout: 20_000 });
}

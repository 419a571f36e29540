import { onOwnerEnd, ownListener } from "native:builtins";
import type { EntityKind } from "./kind";

export interface Entity<State> {
  readonly id: string;
  /** What was last set, by the program or by a command. */
  readonly state: State | undefined;
  /** Never waits. While the broker is away or behind, only the latest state is kept for it. */
  set(state: State): void;
  /** Makes it disappear from Home Assistant. */
  remove(): void;
}

/** By topic name. */
export type Payloads = Readonly<Record<string, string | undefined>>;

/** What an entity asks of its device. */
export interface Home {
  changed(entity: AddedEntity<unknown>): void;
  happened(id: string, payloads: Payloads): void;
  remove(id: string): void;
}

export class AddedEntity<State> implements Entity<State> {
  readonly id: string;
  readonly kind: EntityKind<State>;
  state: State | undefined;
  payloads: Payloads | undefined;
  /** The state has not been sent yet. */
  isStale = false;
  #home: Home | undefined;
  #changes = 0;
  readonly #cancelCleanup = onOwnerEnd(() => this.remove());
  /** Handlers run as the work of the module that added the entity. */
  readonly #runner = ownListener((name: string, payload: string) => this.#obey(name, payload));

  constructor(id: string, kind: EntityKind<State>, home: Home) {
    this.id = id;
    this.kind = kind;
    this.#home = home;
  }

  set(state: State): void {
    const { kind } = this;
    if (!kind.encode) throw new TypeError(`A ${kind.platform} has no state`);
    if (state === undefined) throw new TypeError(`The state of ${this.id} cannot be undefined`);
    const payloads = kind.encode(state);
    this.#changes++;
    if (kind.momentary) {
      this.#home?.happened(this.id, payloads);
      return;
    }
    const isNews = this.#isNews(payloads);
    this.state = state;
    this.payloads = payloads;
    if (isNews) this.#home?.changed(this as AddedEntity<unknown>);
  }

  remove(): void {
    this.#home?.remove(this.id);
    this.#home = undefined;
    this.#cancelCleanup();
    this.#runner.release();
  }

  receive(name: string, payload: string): void {
    this.#runner.call(undefined, [name, payload]);
  }

  /** A program may well set the same reading again and again. Only two of Home Assistant's options care for that. */
  #isNews(payloads: Payloads): boolean {
    const { extra } = this.kind.options;
    if (extra?.expire_after || extra?.force_update) return true;
    for (const name in payloads) if (payloads[name] !== this.payloads?.[name]) return true;
    return false;
  }

  async #obey(name: string, payload: string): Promise<void> {
    const { commands = {} } = this.kind;
    try {
      const run = Object.hasOwn(commands, name) ? commands[name]?.(payload) : undefined;
      if (!run) {
        const quoted = JSON.stringify(payload.slice(0, 60));
        return console.warn(`Home Assistant: ignored ${quoted} on ${this.id}/${name}: not a valid command`);
      }
      const changes = this.#changes;
      const next = await run(() => this.state);
      // A handler that set the state itself knows better.
      if (next !== undefined && this.#changes === changes) {
        this.set(next);
        this.#changes = changes;
      }
    } catch (error) {
      console.error(`Home Assistant: the command for ${this.id} failed:`, error);
    }
  }
}

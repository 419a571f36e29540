import { onOwnerEnd, ownListener } from "native:builtins";
import type { EntityKind } from "./kind";

export interface Entity<State> {
  readonly id: string;
  /** What was last set, by the program or by a command. */
  readonly state: State | undefined;
  /** Never waits. While the broker is away, only the latest state is kept for it. */
  set(state: State): void;
  /** Makes it disappear from Home Assistant. */
  remove(): void;
}

/** What an entity asks of its device. */
export interface Home {
  changed(): void;
  sendOnce(topic: string, payload: string): void;
  remove(id: string): void;
}

export class AddedEntity<State> implements Entity<State> {
  readonly id: string;
  readonly kind: EntityKind<State>;
  state: State | undefined;
  /** The state has not reached the broker yet. */
  isStale = false;
  readonly #base: string;
  #home: Home | undefined;
  #changes = 0;
  readonly #cancelCleanup = onOwnerEnd(() => this.remove());
  /** Handlers run as the work of the module that added the entity. */
  readonly #runner = ownListener((topic: string, payload: string) => this.#obey(topic, payload));

  constructor(id: string, kind: EntityKind<State>, base: string, home: Home) {
    this.id = id;
    this.kind = kind;
    this.#base = base;
    this.#home = home;
  }

  topic(name: string): string {
    return `${this.#base}/${this.id}/${name}`;
  }

  /** The topics and payloads that stand for a state. */
  messages(state = this.state): [string, string][] {
    const payloads = state === undefined ? {} : (this.kind.encode?.(state) ?? {});
    return Object.entries(payloads).flatMap(([name, payload]) =>
      payload === undefined ? [] : [[this.topic(name), payload]],
    );
  }

  set(state: State): void {
    if (!this.kind.encode) throw new TypeError(`A ${this.kind.platform} has no state`);
    if (state === undefined) throw new TypeError(`The state of ${this.id} cannot be undefined`);
    const messages = this.messages(state);
    this.#changes++;
    if (this.kind.momentary) {
      for (const [topic, payload] of messages) this.#home?.sendOnce(topic, payload);
      return;
    }
    // A program may well set the same reading again and again.
    if (typeof state !== "object" && state === this.state) return;
    this.state = state;
    this.isStale = true;
    this.#home?.changed();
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

  async #obey(name: string, payload: string): Promise<void> {
    const { commands = {} } = this.kind;
    try {
      const run = Object.hasOwn(commands, name) ? commands[name]?.(payload) : undefined;
      if (!run)
        return console.warn(
          `Home Assistant: ignored ${JSON.stringify(payload.slice(0, 60))} on ${this.topic(name)}: not a valid command`,
        );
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

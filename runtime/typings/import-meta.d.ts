// biome-ignore-all lint/suspicious/noExplicitAny: what a module keeps or exports is its own affair

interface ImportMeta {
  /** `file:///` and the module's path from the project's root. */
  url: string;
  readonly hot: HotContext;
}

/** A module's say in how it is reloaded. */
interface HotContext {
  /** The same object for every instance of this module, for as long as the app runs. */
  readonly data: Record<string, any>;
  /** Calls `callback` before this instance is replaced or removed. */
  dispose(callback: (data: Record<string, any>) => void): void;
  /** Calls `callback` once a reload has left this module out of the program. */
  prune(callback: (data: Record<string, any>) => void): void;
  /** Calls `callback` with the next instance's exports, once it has run. Every module accepts reloads without this. */
  accept(callback?: (exports: Record<string, any>) => void): void;
  /** Makes a change to this module restart the app. */
  decline(): void;
  on(event: HotEvent, callback: (reload: { modules: string[] }) => void): void;
  off(event: HotEvent, callback: (reload: { modules: string[] }) => void): void;
  /** Runs `work` as this module's, so that the timers and listeners which it starts end with this instance. */
  own<Result>(work: () => Result): Result;
}

type HotEvent = "beforeReload" | "afterReload" | "vite:beforeUpdate" | "vite:afterUpdate";

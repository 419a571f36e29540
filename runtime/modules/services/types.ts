/** What a service offers, as types: its functions, and the payload of each event. */
export interface ServiceShape {
  readonly functions: object;
  readonly events: object;
}

/** For a service that is named without its type. */
export interface UntypedShape {
  readonly functions: Record<string, (...args: unknown[]) => unknown>;
  readonly events: Record<string, unknown>;
}

/** What `defineService` gives. */
export interface Service<Shape extends ServiceShape = ServiceShape> {
  readonly name: string;
  /** Only a type: it is never there. */
  readonly shape?: Shape;
  /** Stops and deinitialises the service, and frees its name. A reload of its module does so too. */
  remove(): Promise<void>;
}

/** Takes `typeof someService`, or a shape written by hand. */
export type ShapeOf<Type> = Type extends ServiceShape ? Type : Type extends Service<infer Shape> ? Shape : never;

export type Calls<Functions> = {
  readonly [Name in keyof Functions]: Functions[Name] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Promise<Awaited<Result>>
    : never;
};

export type Recorded<Events> = { [Name in keyof Events]: { event: Name; payload: Events[Name] } }[keyof Events];

export interface WaitOptions {
  /** The default is the binding's time limit. */
  readonly timeoutMs?: number;
}

/** Keeps the newest 32 events that no wait has taken. */
export interface Monitor<Events> extends Disposable {
  /** Oldest first. */
  readonly events: readonly Recorded<Events>[];
  /** Takes the oldest event, or waits for one. */
  waitForAny(options?: WaitOptions): Promise<Recorded<Events>>;
  /** Takes the oldest event of that name that `matches`, or waits for one, and gives its payload. */
  waitFor<Name extends keyof Events>(
    event: Name,
    options?: WaitOptions & { readonly matches?: (payload: Events[Name]) => unknown },
  ): Promise<Events[Name]>;
  clear(): void;
  /** Rejects the waits that are under way. */
  stop(): void;
}

export interface BindingControls<Events> extends Disposable, AsyncDisposable {
  /** Gives the function that ends the subscription. Releasing the binding ends it too. */
  subscribe<Name extends keyof Events & string>(
    event: Name,
    listener: (payload: Events[Name]) => unknown,
  ): Promise<() => void>;
  monitor<Name extends keyof Events & string>(...events: Name[]): Promise<Monitor<Pick<Events, Name>>>;
  /** Resolves when the service has stopped, if this was its last binding. */
  release(): Promise<void>;
}

export type Binding<Type> = Calls<ShapeOf<Type>["functions"]> & BindingControls<ShapeOf<Type>["events"]>;

export interface BindOptions {
  /** The limit of each call, its wait in the queue included. The default is the service's own. */
  readonly timeoutMs?: number;
}

export type Listener = (payload: unknown) => unknown;

/** What a binding is made of, whether its service is in this VM or across a network. */
export interface Channel {
  readonly name: string;
  readonly functions: readonly string[];
  readonly timeoutMs: number;
  call(name: string, args: unknown[]): Promise<unknown>;
  subscribe(event: string, listener: Listener): Promise<() => void>;
  release(): Promise<void>;
}

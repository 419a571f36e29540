// biome-ignore lint/suspicious/noExplicitAny: a mock without an implementation must fit any callback
export type AnyFunction = (...args: any[]) => any;

interface Controls<Fn extends AnyFunction> {
  readonly mock: { calls: Parameters<Fn>[] };
  mockImplementation(implementation: Fn): Mock<Fn>;
  mockImplementationOnce(implementation: Fn): Mock<Fn>;
  mockReturnValue(value: ReturnType<Fn>): Mock<Fn>;
  mockReturnValueOnce(value: ReturnType<Fn>): Mock<Fn>;
  mockResolvedValue(value: Awaited<ReturnType<Fn>>): Mock<Fn>;
  mockRejectedValue(error: unknown): Mock<Fn>;
  mockClear(): Mock<Fn>;
  /** For a spy: puts the original method back. */
  mockRestore(): void;
}

export type Mock<Fn extends AnyFunction = AnyFunction> = Fn & Controls<Fn>;

const restorers = new Set<() => void>();

export function callsOf(value: unknown): unknown[][] {
  const calls = (value as Partial<Mock> | undefined)?.mock?.calls;
  if (!calls) throw new TypeError("This matcher needs a function from vi.fn or vi.spyOn");
  return calls;
}

export function fn<Fn extends AnyFunction = AnyFunction>(implementation?: Fn): Mock<Fn> {
  let usual: AnyFunction | undefined = implementation;
  const once: AnyFunction[] = [];
  function spy(this: unknown, ...args: unknown[]): unknown {
    mock.mock.calls.push(args);
    return (once.shift() ?? usual)?.apply(this, args);
  }
  const controls: Controls<AnyFunction> = {
    mock: { calls: [] },
    mockImplementation(next) {
      usual = next;
      return mock;
    },
    mockImplementationOnce(next) {
      once.push(next);
      return mock;
    },
    mockReturnValue: (value) => mock.mockImplementation(() => value),
    mockReturnValueOnce: (value) => mock.mockImplementationOnce(() => value),
    mockResolvedValue: (value) => mock.mockImplementation(() => Promise.resolve(value)),
    mockRejectedValue: (error) => mock.mockImplementation(() => Promise.reject(error)),
    mockClear() {
      mock.mock.calls = [];
      return mock;
    },
    mockRestore: () => undefined,
  };
  const mock: Mock = Object.assign(spy, controls);
  return mock as Mock<Fn>;
}

/** Replaces a property until the function that it returns is called. */
export function replaceProperty(target: object, key: PropertyKey, value: unknown): () => void {
  const original = Object.getOwnPropertyDescriptor(target, key);
  Object.defineProperty(target, key, { value, configurable: true, writable: true, enumerable: original?.enumerable });
  return () => {
    if (original) Object.defineProperty(target, key, original);
    else Reflect.deleteProperty(target, key);
  };
}

export function spyOn<Target extends object, Key extends keyof Target>(
  target: Target,
  key: Key,
): Mock<Extract<Target[Key], AnyFunction>> {
  const original = target[key] as Extract<Target[Key], AnyFunction>;
  if (typeof original !== "function") throw new TypeError(`vi.spyOn needs a method, and ${String(key)} is not one`);
  const spy = fn(original);
  const undo = replaceProperty(target, key, spy);
  const mockRestore = (): void => {
    if (restorers.delete(mockRestore)) undo();
  };
  restorers.add(mockRestore);
  return Object.assign(spy, { mockRestore });
}

export function restoreAllMocks(): void {
  for (const restore of [...restorers].reverse()) restore();
}

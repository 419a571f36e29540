// Takes strings, arrays and objects into an AssemblyScript module's heap and out of it.
import { memoryTransfer } from "native:app/wasm";
import type { Memory } from "./memory";

/** As compiler/wasm/interface.ts describes it. */
interface Managed {
  readonly kind: string;
  readonly id: number;
  readonly nullable?: true;
  readonly element?: string | Managed;
  readonly className?: string;
}

/** The module's own functions. It has only those that its imports and exports need. */
interface Hooks {
  __new(size: number, id: number): number;
  __pin(pointer: number): number;
  __unpin(pointer: number): void;
  getStack?(): number;
  setStack?(pointer: number): void;
}

/** An object that a call in progress has made, and keeps pinned. */
interface Loan {
  readonly pointer: number;
  readonly type: Managed;
  /** The typed array or buffer that it stands for, and is copied back to. */
  readonly original: Binary | undefined;
  readonly next: Loan | undefined;
}

interface Scope {
  readonly loans: Loan | undefined;
  readonly stack: number | undefined;
}

interface Views {
  readonly bytes: Uint8Array;
  readonly words: Int32Array;
  readonly units: Uint16Array;
}

type View = Uint8Array<ArrayBuffer>;
type Binary = View | ArrayBuffer;

const bufferType: Managed = { kind: "ArrayBuffer", id: 1 };
const charactersAtOnce = 32;

const viewClass = (name: string) => (globalThis as unknown as Record<string, Uint8ArrayConstructor>)[name];

function itemClass({ element }: Managed): Uint8ArrayConstructor {
  return viewClass(typeof element === "object" ? "Uint32Array" : element === "bool" ? "Uint8Array" : `${element}`);
}

/** Keeps an object of the module alive until it is released. */
class Handle {
  constructor(
    readonly className: string | undefined,
    readonly pointer: number,
    readonly release: () => void,
  ) {}
}

export class Heap {
  #loans: Loan | undefined = undefined;
  #latest: Views | undefined = undefined;
  #handles: Map<number, Handle> | undefined = undefined;

  constructor(
    private readonly memory: Memory,
    private readonly hooks: Hooks,
  ) {}

  enter(): Scope {
    return { loans: this.#loans, stack: this.hooks.getStack?.() };
  }

  /** Ends a call, however it went: copies back what it was lent, and drops the frames that a trap left behind. */
  leave({ loans, stack }: Scope): void {
    if (stack !== undefined) this.hooks.setStack?.(stack);
    for (let loan = this.#loans; loan && loan !== loans; loan = loan.next) {
      this.#loans = loan.next;
      this.hooks.__unpin(loan.pointer);
      if (loan.original) this.#transfer(loan.type, loan.pointer, loan.original, false);
    }
  }

  /** The pointer holds until the current scope is left. */
  lower(type: Managed, value: unknown): number {
    const { kind, nullable, className } = type;
    if (nullable && (value === null || value === undefined)) return 0;
    if (kind === "String" && typeof value === "string") return this.#lowerString(type, value);
    if (type.element && typeof value === "object" && typeof (value as unknown[] | null)?.length === "number") {
      return this.#lowerArray(type, value as unknown[]);
    }
    if (value instanceof Handle && kind === "object") {
      if (this.#handles?.get(value.pointer) === value) return value.pointer;
      throw new TypeError(`This ${value.className} has been released, or belongs to another module or an earlier load`);
    }
    if (isBinary(type) && value instanceof viewClass(kind)) return this.#lend(type, value);
    const found =
      value === null || typeof value !== "object" ? (value === null ? null : typeof value) : value.constructor?.name;
    throw new TypeError(`Expected ${className ?? (kind === "String" ? "string" : kind)}, but got ${found}`);
  }

  lift(type: Managed, pointer: number): unknown {
    if (pointer === 0) return null;
    if (type.kind === "String") return this.#liftString(pointer);
    if (type.kind === "object") return this.#handleFor(type, pointer);
    for (let loan = this.#loans; loan; loan = loan.next) {
      if (loan.pointer !== pointer || !loan.original) continue;
      this.#transfer(type, pointer, loan.original, false);
      return loan.original;
    }
    const contents = this.#contents(type, pointer);
    const { element } = type;
    if (typeof element === "object") return Array.from(contents, (item) => this.lift(element, item));
    if (element) return Array.from(contents, (item) => (element === "bool" ? item !== 0 : item));
    return type.kind === "ArrayBuffer" ? contents.slice().buffer : contents.slice();
  }

  /** For an exported variable: a typed array is a view of the memory, not a copy. */
  share(type: Managed, pointer: number): unknown {
    return pointer !== 0 && isBinary(type) ? this.#contents(type, pointer) : this.lift(type, pointer);
  }

  /** Copies a typed array or a buffer into the object that stands for it. */
  update(type: Managed, pointer: number, value: Binary | null): void {
    if (value) this.#transfer(type, pointer, value, true);
  }

  #transfer({ kind }: Managed, pointer: number, value: Binary, inward: boolean): void {
    const { bytes } = this.memory;
    if (kind === "ArrayBuffer") memoryTransfer(bytes, pointer, new Uint8Array(value as ArrayBuffer), inward);
    else memoryTransfer(bytes, this.#word(pointer + 4), value as View, inward);
  }

  /** Views of all of the memory, which cost too much to make for each call. */
  #views(): Views {
    const { bytes, buffer } = this.memory;
    if (this.#latest?.bytes !== bytes) {
      const words = new Int32Array(buffer, 0, bytes.length >> 2);
      this.#latest = { bytes, words, units: new Uint16Array(buffer, 0, bytes.length >> 1) };
    }
    return this.#latest;
  }

  #word(address: number): number {
    return this.#views().words[address >> 2];
  }

  /** A view of the items of any kind of array. */
  #contents(type: Managed, pointer: number): View {
    const { kind } = type;
    const isInline = kind === "ArrayBuffer" || kind === "StaticArray";
    const Items = type.element ? itemClass(type) : isInline ? Uint8Array : viewClass(kind);
    const bytes = this.#word(isInline ? pointer - 4 : pointer + 8);
    const length = kind === "Array" ? this.#word(pointer + 12) : bytes / Items.BYTES_PER_ELEMENT;
    return new Items(this.memory.buffer, isInline ? pointer : this.#word(pointer + 4), length);
  }

  #allocate(type: Managed, size: number, original?: Binary): number {
    const pointer = this.hooks.__pin(this.hooks.__new(size, type.id));
    this.#loans = { pointer, type, original, next: this.#loans };
    return pointer;
  }

  /** A typed array or an Array: its buffer, where its items start, their bytes, and for an Array their count. */
  #allocateView(type: Managed, size: number, length: number | undefined, original?: Binary): number {
    const buffer = this.#allocate(bufferType, size);
    const pointer = this.#allocate(type, length === undefined ? 12 : 16, original);
    const { words } = this.#views();
    const at = pointer >> 2;
    words[at] = words[at + 1] = buffer;
    words[at + 2] = size;
    if (length !== undefined) words[at + 3] = length;
    return pointer;
  }

  #lend(type: Managed, value: Binary): number {
    let loan = this.#loans;
    while (loan && loan.original !== value) loan = loan.next;
    const pointer =
      loan?.pointer ??
      (type.kind === "ArrayBuffer"
        ? this.#allocate(type, value.byteLength, value)
        : this.#allocateView(type, value.byteLength, undefined, value));
    this.update(type, pointer, value);
    return pointer;
  }

  #lowerArray(type: Managed, items: ArrayLike<unknown>): number {
    const { element } = type;
    const numbers = element === "bool" ? Array.from(items, (item) => (item ? 1 : 0)) : items;
    const words = typeof element === "object" ? Array.from(items, (item) => this.lower(element, item)) : numbers;
    const size = items.length * itemClass(type).BYTES_PER_ELEMENT;
    const pointer = type.kind === "Array" ? this.#allocateView(type, size, items.length) : this.#allocate(type, size);
    this.#contents(type, pointer).set(words as ArrayLike<number>);
    return pointer;
  }

  #lowerString(type: Managed, text: string): number {
    const pointer = this.#allocate(type, 2 * text.length);
    const { units } = this.#views();
    for (let at = 0, first = pointer >> 1; at < text.length; at++) units[first + at] = text.charCodeAt(at);
    return pointer;
  }

  #liftString(pointer: number): string {
    const { units } = this.#views();
    const end = Math.min(units.length, (pointer + this.#word(pointer - 4)) >> 1);
    let text = "";
    for (let at = pointer >> 1; at < end; ) {
      const codes: number[] = [];
      while (at < end && codes.length < charactersAtOnce) codes.push(units[at++]);
      text += String.fromCharCode.apply(undefined, codes);
    }
    return text;
  }

  #handleFor({ className }: Managed, pointer: number): Handle {
    this.#handles ??= new Map();
    const handles = this.#handles;
    const known = handles.get(pointer);
    if (known) return known;
    const handle: Handle = new Handle(className, this.hooks.__pin(pointer), () => {
      if (handles.get(pointer) === handle && handles.delete(pointer)) this.hooks.__unpin(pointer);
    });
    handles.set(pointer, handle);
    return handle;
  }
}

const isBinary = ({ kind, element }: Managed): boolean => !element && kind !== "String" && kind !== "object";

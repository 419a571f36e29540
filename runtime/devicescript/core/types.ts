export type AsyncValue<Value> = Value | Promise<Value>;
export type AsyncVoid = AsyncValue<void>;
export type AsyncBoolean = AsyncValue<boolean>;
export type Callback = () => AsyncVoid;
export type Unsubscribe = () => void;
export type Handler<Value> = (value: Value) => AsyncVoid;

// biome-ignore lint/suspicious/noExplicitAny: programs were checked against `any` wherever this stands
export type Untyped = any;

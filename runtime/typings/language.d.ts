// What the language's own objects have beyond ES2023, and their locale methods, whose standard types come with Intl.

interface ErrorConstructor {
  /** Gives `target` a `stack`, leaving out the frames from `above` inwards. */
  captureStackTrace(target: object, above?: CallableFunction | NewableFunction): void;
  stackTraceLimit: number;
}

interface AggregateErrorConstructor extends Pick<ErrorConstructor, "captureStackTrace" | "stackTraceLimit"> {}
interface SuppressedErrorConstructor extends Pick<ErrorConstructor, "captureStackTrace" | "stackTraceLimit"> {}

/** It can't compile code, but is still a function, as `instanceof Function` needs. */
// biome-ignore lint/complexity/noBannedTypes: the checker knows functions by this very type
interface FunctionConstructor extends Function {}

/** The device knows American English. A locale or an option that it cannot honour is a RangeError. */
type Locales = string | readonly string[];

interface CollationOptions {
  numeric?: boolean;
  sensitivity?: "base" | "accent" | "case" | "variant";
  caseFirst?: "upper" | "lower" | "false";
}

interface NumberLocaleOptions {
  style?: "decimal" | "percent" | "currency";
  currency?: "USD" | "EUR" | "GBP" | "INR" | "JPY";
  useGrouping?: boolean;
  minimumIntegerDigits?: number;
  minimumFractionDigits?: number;
  maximumFractionDigits?: number;
  maximumSignificantDigits?: number;
}

interface DateLocaleOptions {
  dateStyle?: "short" | "medium" | "long" | "full";
  timeStyle?: "short" | "medium" | "long" | "full";
  weekday?: "short" | "long";
  year?: "numeric" | "2-digit";
  month?: "numeric" | "2-digit" | "short" | "long";
  day?: "numeric" | "2-digit";
  hour?: "numeric" | "2-digit";
  minute?: "numeric" | "2-digit";
  second?: "numeric" | "2-digit";
  fractionalSecondDigits?: 1 | 2 | 3;
  hour12?: boolean;
  hourCycle?: "h12" | "h23" | "h24";
  timeZone?: "UTC";
  timeZoneName?: "short" | "long";
}

interface String {
  localeCompare(other: string, locales?: Locales, options?: CollationOptions): number;
}

interface Number {
  toLocaleString(locales?: Locales, options?: NumberLocaleOptions): string;
}

interface Date {
  /** @deprecated Use `getFullYear`. */
  getYear(): number;
  /** @deprecated Use `setFullYear`. */
  setYear(year: number): number;
  /** @deprecated Use `toUTCString`. */
  toGMTString(): string;
  toLocaleString(locales?: Locales, options?: DateLocaleOptions): string;
  toLocaleDateString(locales?: Locales, options?: DateLocaleOptions): string;
  toLocaleTimeString(locales?: Locales, options?: DateLocaleOptions): string;
}

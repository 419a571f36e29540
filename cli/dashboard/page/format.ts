const clock = new Intl.DateTimeFormat(undefined, { timeStyle: "medium", hourCycle: "h23" });
const brief = new Intl.NumberFormat("en", { maximumSignificantDigits: 4, notation: "compact" });
const exact = new Intl.NumberFormat("en", { maximumSignificantDigits: 7, useGrouping: false });

export function timeOfDay(at: number): string {
  return clock.format(at);
}

export function briefNumber(value: number): string {
  return brief.format(value);
}

export function fullNumber(value: number): string {
  return Number.isInteger(value) ? String(value) : exact.format(value);
}

export function size(bytes: number): string {
  return bytes < 1024 ? `${bytes} B` : `${Number((bytes / 1024).toFixed(1))} KB`;
}

/** As h:mm:ss. */
export function duration(milliseconds: number): string {
  return Math.floor(milliseconds / 3_600_000) + new Date(milliseconds).toISOString().slice(13, 19);
}

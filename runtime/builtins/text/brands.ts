// The internal slots of regular expressions and dates, for those who only need to recognise them.
import { createPrivateName, hasProperty, ownValue } from "native:core/object";

export const patternKey = createPrivateName("pattern");
export const timeKey = createPrivateName("time");

export function isRegExp(value: unknown): value is RegExp {
  return typeof value === "object" && value !== null && hasProperty(value, patternKey);
}

export function isDate(value: unknown): value is Date {
  return typeof value === "object" && value !== null && hasProperty(value, timeKey);
}

export function dateValue(date: Date): number {
  return ownValue(date, timeKey) as number;
}

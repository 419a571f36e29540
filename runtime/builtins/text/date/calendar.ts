// The proleptic Gregorian calendar, in UTC.

export enum Field {
  Year,
  Month,
  Day,
  Hour,
  Minute,
  Second,
  Millisecond,
  Weekday,
}

export const invalidTime = 0 / 0;

const dayLength = 86400000;
const greatestTime = 8.64e15;
/** The calendar repeats every 400 years. Years here begin in March, so that the leap day comes last. */
const daysPerEra = 146097;
/** Counting from this many eras before the year 0 keeps every quantity positive. */
const erasBefore = 2501;
const daysBefore1970 = erasBefore * daysPerEra + 719468;

function quotient(dividend: number, divisor: number): number {
  return (dividend - (dividend % divisor)) / divisor;
}

function daysBeforeYear(year: number): number {
  return year * 365 + (year >> 2) - quotient(year, 100) + quotient(year, 400);
}

export function isValidTime(time: number): boolean {
  return time <= greatestTime && time >= -greatestTime;
}

/** TimeClip. */
export function clip(time: number): number {
  return isValidTime(time) ? time - (time % 1) + 0 : invalidTime;
}

/** Every `Field` of a valid time. */
export function fieldsOf(time: number): number[] {
  let clock = (time % dayLength) | 0;
  if (clock < 0) clock += dayLength;
  const days = (((time - clock) / dayLength) | 0) + daysBefore1970;
  const dayOfEra = days % daysPerEra;
  let year = quotient(dayOfEra, 365);
  if (daysBeforeYear(year) > dayOfEra) year--;
  const dayOfYear = dayOfEra - daysBeforeYear(year);
  const month = quotient(dayOfYear * 5 + 2, 153);
  return [
    year + (quotient(days, daysPerEra) - erasBefore) * 400 + (month < 10 ? 0 : 1),
    (month + 2) % 12,
    dayOfYear - quotient(month * 153 + 2, 5) + 1,
    quotient(clock, 3600000),
    quotient(clock, 60000) % 60,
    quotient(clock, 1000) % 60,
    clock % 1000,
    (days + 3) % 7,
  ];
}

/** MakeDate of the first seven fields, which may be any numbers. The result is not clipped. */
export function timeOf(fields: number[]): number {
  const whole = (field: Field): number => fields[field] - (fields[field] % 1);
  const year = whole(Field.Year);
  const month = whole(Field.Month);
  // V8's limits.
  if (!(year >= -1000000 && year <= 1000000 && month >= -10000000 && month <= 10000000)) return invalidTime;
  const months = (year + erasBefore * 800) * 12 + month - 2;
  const days = daysBeforeYear(quotient(months, 12)) + quotient((months % 12) * 153 + 2, 5);
  const day = days - erasBefore * daysPerEra - daysBefore1970 + whole(Field.Day) - 1;
  const clock = whole(Field.Hour) * 3600000 + whole(Field.Minute) * 60000 + whole(Field.Second) * 1000;
  return day * dayLength + (clock + whole(Field.Millisecond));
}

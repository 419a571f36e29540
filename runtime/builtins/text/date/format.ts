// Dates as text, in the forms that take no locale.
import { stringPad, stringSlice } from "native:core/string";
import { Field, fieldsOf, isValidTime } from "./calendar";

export const monthNames = [
  "January",
  "February",
  "March",
  "April",
  "May",
  "June",
  "July",
  "August",
  "September",
  "October",
  "November",
  "December",
];
export const weekdayNames = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];
export const zoneName = "Coordinated Universal Time";
export const invalidDate = "Invalid Date";

export enum Form {
  Date = 1,
  Time = 2,
  Both = 3,
  Http = 4,
}

export function padded(value: number, width: number): string {
  return value < 0 ? `-${padded(-value, width)}` : stringPad(`${value}`, "0", width, true);
}

function clockText(fields: number[]): string {
  return `${padded(fields[Field.Hour], 2)}:${padded(fields[Field.Minute], 2)}:${padded(fields[Field.Second], 2)}`;
}

/** Gives "Invalid Date" for an invalid time. */
export function isoString(time: number): string {
  if (!isValidTime(time)) return invalidDate;
  const fields = fieldsOf(time);
  const year = fields[Field.Year];
  const yearText = year > 9999 ? `+${padded(year, 6)}` : padded(year, year < 0 ? 6 : 4);
  const date = `${yearText}-${padded(fields[Field.Month] + 1, 2)}-${padded(fields[Field.Day], 2)}`;
  return `${date}T${clockText(fields)}.${padded(fields[Field.Millisecond], 3)}Z`;
}

export function formatTime(time: number, form: Form): string {
  if (!isValidTime(time)) return invalidDate;
  const fields = fieldsOf(time);
  const weekday = stringSlice(weekdayNames[fields[Field.Weekday]], 0, 3);
  const month = stringSlice(monthNames[fields[Field.Month]], 0, 3);
  const day = padded(fields[Field.Day], 2);
  const year = padded(fields[Field.Year], 4);
  if (form === Form.Http) return `${weekday}, ${day} ${month} ${year} ${clockText(fields)} GMT`;
  const date = `${weekday} ${month} ${day} ${year}`;
  const clock = `${clockText(fields)} GMT+0000 (${zoneName})`;
  return form === Form.Both ? `${date} ${clock}` : form === Form.Date ? date : clock;
}

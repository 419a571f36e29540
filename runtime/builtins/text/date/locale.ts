// The toLocale… methods of Date, for en-US in UTC.
import { stringSlice } from "native:core/string";
import type { Properties } from "../../core/convert";
import { typeError } from "../../core/throw";
import { choice, readOptions, requireAmericanEnglish, unsupported } from "../locale";
import { Field, fieldsOf, isValidTime } from "./calendar";
import { Form, invalidDate, monthNames, padded, weekdayNames, zoneName } from "./format";

/** How a field is shown. */
enum Width {
  Absent,
  Numeric,
  TwoDigit,
  Short,
  Long,
}

enum Style {
  Absent,
  Short,
  Medium,
  Long,
  Full,
}

const numericWidths = "numeric 2-digit";
const hourCycles = "h12 h23 h24";
const styles = "short medium long full";

function nameOf(name: string, long: boolean): string {
  return long ? name : stringSlice(name, 0, 3);
}

function numberOf(value: number, width: Width): string {
  return width === Width.TwoDigit ? padded(value % 100, 2) : `${value}`;
}

function joined(first: string, separator: string, second: string): string {
  return first && second ? first + separator + second : first || second;
}

/** `weekday` is 1 for short and 2 for long. */
function dateText(fields: number[], weekday: number, year: Width, month: Width, day: Width): string {
  if ((!month && year && (day || weekday)) || (weekday && month && !day)) throw unsupported("This choice of fields");
  const yearText = year ? numberOf(fields[Field.Year] > 0 ? fields[Field.Year] : 1 - fields[Field.Year], year) : "";
  const dayText = day ? numberOf(fields[Field.Day], day) : "";
  const weekdayText = weekday ? nameOf(weekdayNames[fields[Field.Weekday]], weekday === 2) : "";
  if (!month) return yearText || joined(dayText, " ", weekdayText);
  const date =
    month >= Width.Short
      ? joined(
          joined(nameOf(monthNames[fields[Field.Month]], month === Width.Long), " ", dayText),
          day ? ", " : " ",
          yearText,
        )
      : joined(joined(numberOf(fields[Field.Month] + 1, month), "/", dayText), "/", yearText);
  return joined(weekdayText, ", ", date);
}

function isTwelveHour(settings: Properties): boolean {
  return settings.hour12 === undefined ? choice(settings, "hourCycle", hourCycles) <= 1 : !!settings.hour12;
}

function clockText(fields: number[], settings: Properties, hour: Width, minute: Width, second: Width): string {
  const cycle = choice(settings, "hourCycle", hourCycles);
  const twelve = isTwelveHour(settings);
  const midnight = twelve ? 12 : cycle === 2 && settings.hour12 === undefined ? 0 : 24;
  if (hour && second && !minute) throw unsupported("This choice of fields");
  const hours = (twelve ? fields[Field.Hour] % 12 : fields[Field.Hour]) || midnight;
  let text = hour ? numberOf(hours, twelve ? hour : Width.TwoDigit) : "";
  if (minute) text = joined(text, ":", padded(fields[Field.Minute], hour || second ? 2 : 1));
  if (second) text = joined(text, ":", padded(fields[Field.Second], minute ? 2 : 1));
  const places = choice(settings, "fractionalSecondDigits", "1 2 3");
  if (places && !second) throw unsupported("This choice of fields");
  if (places) text += `.${stringSlice(padded(fields[Field.Millisecond], 3), 0, places)}`;
  return hour && twelve ? `${text} ${fields[Field.Hour] < 12 ? "AM" : "PM"}` : text;
}

/** `form` tells the method: which fields it shows if the options name none. */
export function formatLocaleTime(time: number, form: Form, locales: unknown, options: unknown): string {
  if (!isValidTime(time)) return invalidDate;
  requireAmericanEnglish(locales);
  const settings = readOptions(options, "era dayPeriod calendar numberingSystem");
  choice(settings, "timeZone", "UTC utc Etc/UTC GMT");
  let weekday = choice(settings, "weekday", "short long");
  let year = choice(settings, "year", numericWidths);
  let month = choice(settings, "month", `${numericWidths} short long`);
  let day = choice(settings, "day", numericWidths);
  let hour = choice(settings, "hour", numericWidths);
  let minute = choice(settings, "minute", numericWidths);
  let second = choice(settings, "second", numericWidths);
  let zone = choice(settings, "timeZoneName", "short long");
  const dateStyle = choice(settings, "dateStyle", styles);
  const timeStyle = choice(settings, "timeStyle", styles);
  const given = (weekday || year || month || day ? Form.Date : 0) | (hour || minute || second ? Form.Time : 0);

  if (dateStyle || timeStyle) {
    if (given || zone || (dateStyle && form === Form.Time) || (timeStyle && form === Form.Date)) {
      throw typeError(`Invalid option : ${timeStyle && form !== Form.Time ? "timeStyle" : "dateStyle"}`);
    }
    if (dateStyle) {
      weekday = dateStyle === Style.Full ? 2 : 0;
      year = dateStyle === Style.Short ? Width.TwoDigit : Width.Numeric;
      month = dateStyle === Style.Short ? Width.Numeric : dateStyle === Style.Medium ? Width.Short : Width.Long;
      day = Width.Numeric;
    }
    if (timeStyle) hour = minute = Width.Numeric;
    if (timeStyle >= Style.Medium) second = Width.Numeric;
    if (timeStyle >= Style.Long) zone = timeStyle - Style.Medium;
  } else if (!(given & form)) {
    if (form & Form.Date) year = month = day = Width.Numeric;
    if (form & Form.Time) hour = minute = second = Width.Numeric;
  }

  const fields = fieldsOf(time);
  const date = dateText(fields, weekday, year, month, day);
  const clock = joined(
    clockText(fields, settings, hour, minute, second),
    " ",
    zone === 2 ? zoneName : zone ? "UTC" : "",
  );
  if (zone && (hour ? !minute : minute || second || !day || !month)) throw unsupported("This choice of fields");
  return joined(
    date,
    month === Width.Long ? " at " : weekday && !day && hour && !zone && (minute || isTwelveHour(settings)) ? " " : ", ",
    clock,
  );
}

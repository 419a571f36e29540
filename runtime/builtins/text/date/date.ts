// Date. Local time is UTC.
import { wallClock } from "native:core/host";
import { createObject, defineOwn } from "native:core/object";
import { defineField, invoke } from "native:intrinsics";
import {
  createFor,
  describe,
  isObject,
  ordinaryToPrimitive,
  type Properties,
  requireCallable,
  toObject,
  toPrimitive,
} from "../../core/convert";
import {
  configurable,
  defineConstructor,
  defineFunctionProperty,
  defineGlobal,
  defineHidden,
  defineMethods,
  objectPrototype,
} from "../../core/install";
import { toPrimitiveSymbol } from "../../core/symbols";
import { rangeError, receiverError, typeError } from "../../core/throw";
import { dateValue, isDate, timeKey } from "../brands";
import { clip, Field, fieldsOf, invalidTime, isValidTime, timeOf } from "./calendar";
import { Form, formatTime, isoString } from "./format";
import { formatLocaleTime } from "./locale";
import { parseDate } from "./parse";

const datePrototype = createObject(objectPrototype, 0);

function thisTime(receiver: unknown): number {
  if (!isDate(receiver)) throw typeError("this is not a Date object.");
  return dateValue(receiver);
}

function setTime(date: unknown, time: number): number {
  const clipped = clip(time);
  (date as Properties)[timeKey] = clipped;
  return clipped;
}

function fullYear(year: number): number {
  return year > -1 && year < 100 ? 1900 + (year | 0) : year;
}

function timeOfArguments(values: unknown[]): number {
  const fields = [invalidTime, 0, 1, 0, 0, 0, 0];
  for (let field = 0; field < values.length && field < fields.length; field++)
    fields[field] = +(values[field] as number);
  fields[Field.Year] = fullYear(fields[Field.Year]);
  return clip(timeOf(fields));
}

function timeOfValue(value: unknown): number {
  const primitive = isDate(value) ? dateValue(value) : toPrimitive(value, "default");
  return typeof primitive === "string" ? parseDate(primitive) : clip(+(primitive as number));
}

// biome-ignore lint/suspicious/noShadowRestrictedNames: this is that global
function Date(...values: unknown[]): unknown {
  if (!new.target) return formatTime(wallClock(), Form.Both);
  const time =
    values.length === 0 ? wallClock() : values.length === 1 ? timeOfValue(values[0]) : timeOfArguments(values);
  const date = createFor(new.target, datePrototype, 1);
  defineField(date, timeKey, time);
  return date;
}

function getField(receiver: unknown, field: Field): number {
  const time = thisTime(receiver);
  return isValidTime(time) ? fieldsOf(time)[field] : invalidTime;
}

/** A setter takes its own field, and then the smaller ones of the date or of the clock. */
function setterLength(field: Field): number {
  return (field < Field.Hour ? Field.Hour : Field.Weekday) - field;
}

function setFields(receiver: unknown, first: Field, values: unknown[]): number {
  const time = thisTime(receiver);
  const fields = fieldsOf(time || 0);
  const count = values.length < setterLength(first) ? values.length || 1 : setterLength(first);
  for (let index = 0; index < count; index++) fields[first + index] = +(values[index] as number);
  return isValidTime(time) || first === Field.Year ? setTime(receiver, timeOf(fields)) : invalidTime;
}

function defineFieldMethods(suffix: string, field: Field): void {
  const methods = {
    [`get${suffix}`](): number {
      return getField(this, field);
    },
    [`set${suffix}`](...values: unknown[]): number {
      return setFields(this, field, values);
    },
  };
  defineHidden(datePrototype, `get${suffix}`, methods[`get${suffix}`]);
  if (field === Field.Weekday) return;
  defineFunctionProperty(methods[`set${suffix}`], "length", setterLength(field));
  defineHidden(datePrototype, `set${suffix}`, methods[`set${suffix}`]);
}

const statics = {
  now(): number {
    return wallClock();
  },
  parse(text: unknown): number {
    return parseDate(`${text}`);
  },
  UTC(...values: unknown[]): number {
    return timeOfArguments(values);
  },
};

const methods = {
  getTime(): number {
    return thisTime(this);
  },
  getTimezoneOffset(): number {
    return isValidTime(thisTime(this)) ? 0 : invalidTime;
  },
  getYear(): number {
    return getField(this, Field.Year) - 1900;
  },
  setTime(time: number): number {
    thisTime(this);
    return setTime(this, +time);
  },
  setYear(year: number): number {
    return setFields(this, Field.Year, [fullYear(+year)]);
  },
  toDateString(): string {
    return formatTime(thisTime(this), Form.Date);
  },
  toISOString(): string {
    const time = thisTime(this);
    if (!isValidTime(time)) throw rangeError("Invalid time value");
    return isoString(time);
  },
  toJSON(_key: unknown): unknown {
    const object = toObject(this);
    const time = toPrimitive(object, "number");
    if (typeof time === "number" && time - time !== 0) return null;
    const method = object.toISOString;
    requireCallable(method);
    return invoke(method, object);
  },
  toLocaleDateString(locales: unknown = undefined, options: unknown = undefined): string {
    return formatLocaleTime(thisTime(this), Form.Date, locales, options);
  },
  toLocaleString(locales: unknown = undefined, options: unknown = undefined): string {
    return formatLocaleTime(thisTime(this), Form.Both, locales, options);
  },
  toLocaleTimeString(locales: unknown = undefined, options: unknown = undefined): string {
    return formatLocaleTime(thisTime(this), Form.Time, locales, options);
  },
  toString(): string {
    return formatTime(thisTime(this), Form.Both);
  },
  toTimeString(): string {
    return formatTime(thisTime(this), Form.Time);
  },
  toUTCString(): string {
    return formatTime(thisTime(this), Form.Http);
  },
  valueOf(): number {
    return thisTime(this);
  },
  [toPrimitiveSymbol](this: unknown, hint: unknown): unknown {
    if (!isObject(this)) throw receiverError("Date.prototype [ @@toPrimitive ]", this);
    if (hint !== "number" && hint !== "string" && hint !== "default")
      throw typeError(`Invalid hint: ${describe(hint)}`);
    return ordinaryToPrimitive(this, hint === "number" ? hint : "string");
  },
};

defineGlobal("Date", Date);
defineConstructor(Date, datePrototype);
defineMethods(Date, statics);
defineFunctionProperty(Date, "length", 7);
defineFunctionProperty(statics.UTC, "length", 7);
defineMethods(datePrototype, methods);
defineHidden(datePrototype, "toGMTString", methods.toUTCString);
defineOwn(datePrototype, toPrimitiveSymbol, configurable, methods[toPrimitiveSymbol], undefined);

const fieldNames = ["FullYear", "Month", "Date", "Hours", "Minutes", "Seconds", "Milliseconds", "Day"];
for (let field = 0; field < fieldNames.length; field++) {
  defineFieldMethods(fieldNames[field], field);
  defineFieldMethods(`UTC${fieldNames[field]}`, field);
}

// Numbers in a radix other than ten, digit for digit as V8 prints them.
import { integerToString, numberGap } from "native:core/number";
import { append } from "native:intrinsics";

const leastNumber = 5e-324;
const exactLimit = 9007199254740992;

function integerDigits(value: number, radix: number): string {
  if (value >>> 0 === value) return integerToString(value, radix);
  let rest = value;
  let text = "";
  for (; rest / radix >= exactLimit; rest /= radix) text += "0";
  while (rest > 0) {
    const digit = rest % radix;
    text = integerToString(digit, radix) + text;
    rest = (rest - digit) / radix;
  }
  return text;
}

/** `value` is finite. */
export function toRadix(value: number, radix: number): string {
  if (value < 0) return `-${toRadix(-value, radix)}`;
  let fraction = value % 1;
  let integer = value - fraction;
  // Digits go on until the rest is less than half the distance to the next number.
  let margin = fraction > 0 ? numberGap(value) / 2 || leastNumber : 1;
  const digits: number[] = [];
  while (fraction >= margin) {
    margin *= radix;
    fraction *= radix;
    const digit = fraction | 0;
    fraction -= digit;
    append(digits, digit);
    if ((fraction > 0.5 || (fraction === 0.5 && digit & 1)) && fraction + margin > 1) {
      while (digits.length > 0 && ++digits[digits.length - 1] === radix) digits.length--;
      if (digits.length === 0) integer++;
      break;
    }
  }
  let text = integerDigits(integer, radix);
  if (digits.length > 0) text += ".";
  for (const digit of digits) text += integerToString(digit, radix);
  return text;
}

//// Number converts
console.log(Number(), Number(undefined), Number(null), Number(true), Number([]), Number([7]), Number({}), Number(new Date(5)));

//// Number refuses a symbol
try {
  console.log(Number(Symbol()));
} catch (error) {
  console.log(error.name, error.message);
}

//// Number as a callback
console.log(["1", "x", ""].map(Number));

//// a wrapper
const n = new Number(1.5);
console.log(typeof n, n + 1, n.toFixed(2), n, Object.prototype.toString.call(n));

//// Number can be extended
class Metres extends Number {}
console.log(new Metres(2) * 2, new Metres(2) instanceof Number);

//// Number.prototype is zero
console.log(Number.prototype.valueOf(), Number.prototype.toFixed(1), (1).constructor === Number);

//// methods need a number
for (const x of ["toFixed", "toString", "valueOf", "toPrecision", "toExponential"]) {
  try {
    console.log(Number.prototype[x].call("1"));
  } catch (error) {
    console.log(error.name, error.message);
  }
}

//// constants
console.log(Number.EPSILON, Number.MAX_SAFE_INTEGER, Number.MIN_SAFE_INTEGER, Number.NaN, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY);

//// constants cannot change
console.log(Object.getOwnPropertyDescriptor(Number, "EPSILON"));
try {
  console.log((Number.MAX_VALUE = 1));
} catch (error) {
  console.log(error.name);
}

//// isInteger
console.log([1, -0, 1.5, 1e300, 2 ** 53, NaN, Infinity, "1", null, 5e-324].map(Number.isInteger).join());

//// isSafeInteger
console.log([1, 2 ** 53 - 1, 2 ** 53, -(2 ** 53), 1.5, "1", Infinity].map(Number.isSafeInteger).join());

//// Number.isFinite and Number.isNaN do not convert
for (const x of [1, 1.5, "1", NaN, "x", undefined, -Infinity, null]) console.log(Number.isFinite(x), Number.isNaN(x));

//// isFinite and isNaN convert
for (const x of [1, "1", NaN, "x", undefined, Infinity, null, [], {}]) console.log(isFinite(x), isNaN(x));

//// lengths
console.log(Number.length, (1).toString.length, (1).toFixed.length, (1).toLocaleString.length, isNaN.length);

//// integers
console.log(0, 7, -7, 1073741823, 1073741824, -2147483649, 4294967296, 9007199254740991);

//// the shortest digits
console.log(0.1, 0.1 + 0.2, 1 / 3, 2 / 3, 100 / 7, 4.35, 1.005, 123456.789);

//// where the exponent begins
console.log(1e20, 1e21, 123456789012345680000, 0.000001, 0.0000001, 1.5e-7, 1.2e21);

//// the extremes
console.log(Number.MAX_VALUE, Number.MIN_VALUE, 2.2250738585072014e-308, 2.225073858507201e-308, -Number.MAX_VALUE);

//// powers of two
for (const x of [-1074, -1022, -44, -8, -7, -1, 52, 53, 63, 64, 70, 1023]) console.log(2 ** x);

//// digits that round into a new place
console.log(1e23, 9.999999999999999e22, 5e-324, 0.3, 9.5367431640625e-7, 1e22);

//// zeros and others
console.log(`${-0}`, `${NaN}`, `${Infinity}`, `${-Infinity}`, (-0).toString(), [-0].join());

//// toString with a radix
console.log((255).toString(16), (255).toString(2), (-255).toString(36), (0).toString(2), (35).toString(36));

//// toString of large integers
console.log((2 ** 32).toString(16), (2 ** 53).toString(2).length, (1e21).toString(16), (2 ** 70 + 2 ** 20).toString(3));

//// toString of fractions
console.log((0.5).toString(2), (0.1).toString(2), (255.75).toString(16), (-0.1).toString(3), Math.PI.toString(36));

//// toString converts the radix
console.log((10).toString("2"), (10).toString(16.9), (10).toString(undefined), NaN.toString(2), (-Infinity).toString(2));

//// toString refuses a radix
for (const x of [1, 37, 0, NaN, null, -2]) {
  try {
    console.log((1).toString(x));
  } catch (error) {
    console.log(error.name, error.message);
  }
}

//// toFixed
console.log((3.14159).toFixed(2), (2).toFixed(3), (0).toFixed(1), (12.5).toFixed(), (-1.55).toFixed(1));

//// toFixed rounds the exact value
console.log((1.005).toFixed(2), (1.45).toFixed(1), (2.5).toFixed(0), (0.5).toFixed(0), (-2.5).toFixed(0), (8.345).toFixed(2));

//// toFixed carries
console.log((9.995).toFixed(1), (99.5).toFixed(), (-999.999).toFixed(2), (0.96).toFixed(1));

//// toFixed of small numbers
console.log((0.000001).toFixed(7), (1e-10).toFixed(2), (-1e-10).toFixed(2), (-0).toFixed(2), (0.005).toFixed(2), (0.0005).toFixed(3));

//// toFixed of large numbers
console.log((1e20).toFixed(2), (1e21).toFixed(2), (2 ** 60).toFixed(), NaN.toFixed(2), (-Infinity).toFixed());

//// toFixed with many places
console.log((0.1).toFixed(60), (1 / 3).toFixed(100), (5e-324).toFixed(100));

//// toFixed refuses a count
for (const x of [-1, 101, Infinity]) {
  try {
    console.log(NaN.toFixed(x));
  } catch (error) {
    console.log(error.name, error.message);
  }
}
console.log((1).toFixed(-0.9), (1).toFixed("1"), (1).toFixed(NaN));

//// toPrecision
for (const x of [1, 2, 3, 4, 6, 21]) console.log((123.456).toPrecision(x), (0.00012345).toPrecision(x));

//// toPrecision at the borders
console.log((0).toPrecision(3), (1e-7).toPrecision(2), (0.000001).toPrecision(2), (99.99).toPrecision(2), (99.99).toPrecision(3), (-1e21).toPrecision(22));

//// toPrecision without a count
console.log((1.25).toPrecision(), NaN.toPrecision(500), Infinity.toPrecision(0));

//// toPrecision refuses a count
for (const x of [0, 101, null]) {
  try {
    console.log((1).toPrecision(x));
  } catch (error) {
    console.log(error.name, error.message);
  }
}

//// toExponential
for (const x of [undefined, 0, 1, 5, 20]) console.log((12345.678).toExponential(x), (-0.00015).toExponential(x), (0).toExponential(x));

//// toExponential rounds half up
console.log((25).toExponential(0), (1.25).toExponential(1), (9.95e10).toExponential(1), (5e-324).toExponential(3), (1000).toExponential());

//// toExponential refuses a count
for (const x of [-1, 101]) {
  try {
    console.log((1).toExponential(x));
  } catch (error) {
    console.log(error.name, error.message);
  }
}
console.log(NaN.toExponential(-1));

//// toLocaleString groups
for (const x of [0, 999, 1000, -1234567.891, 1e21, 0.5]) console.log(x.toLocaleString());

//// toLocaleString keeps three places
for (const x of [1.0005, 0.0004, 0.0005, 999.9995, 1e-9, -0.0001, -0]) console.log(x.toLocaleString("en-US"));

//// toLocaleString of what is not finite
console.log(NaN.toLocaleString(), Infinity.toLocaleString(), (-Infinity).toLocaleString());

//// toLocaleString with places
for (const x of [1234.5, 1.005, 0]) console.log(x.toLocaleString("en-US", { minimumFractionDigits: 2, maximumFractionDigits: 2 }), x.toLocaleString(undefined, { maximumFractionDigits: 0 }));

//// toLocaleString as money
for (const x of ["USD", "EUR", "GBP", "JPY"]) console.log((-1234.567).toLocaleString("en-US", { style: "currency", currency: x }));

//// toLocaleString as a percentage
for (const x of [0.256, 12, 0]) console.log(x.toLocaleString("en", { style: "percent" }), x.toLocaleString("en", { style: "percent", minimumFractionDigits: 1 }));

//// toLocaleString with other options
console.log((5).toLocaleString("en-US", { minimumIntegerDigits: 2, useGrouping: false }), (123456).toLocaleString("en-US", { maximumSignificantDigits: 2 }));

//// toLocaleString refuses bad options
try {
  console.log((1).toLocaleString("en-US", { style: "currency" }));
} catch (error) {
  console.log(error.name, error.message);
}
try {
  console.log((1).toLocaleString("en-US", { minimumFractionDigits: 3, maximumFractionDigits: 1 }));
} catch (error) {
  console.log(error.name, error.message);
}

//// an array's toLocaleString
console.log([1234.5, 2].toLocaleString());

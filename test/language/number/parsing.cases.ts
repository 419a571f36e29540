//// decimal text
for (const x of ["1", "-1.5", "+.5", "5.", "1e3", "1E-3", "007", "-0", "0.0"]) console.log(Number(x));

//// text that is no number
for (const x of [".", "-", "e1", "1e", "1e+", "1 2", "1,5", "1_0", "1.2.3", "12px", "--1", "1n", "١"]) console.log(Number(x));

//// white space is trimmed
for (const x of ["", "  ", "\n1\t", "\u00a01\ufeff", "\u20282"]) console.log(Number(x));

//// prefixes
for (const x of ["0x1F", "0XfF", "0b101", "0o17", "0x", "-0x1", "0b2", "0x1.8", "0o8"]) console.log(Number(x));

//// long hexadecimal is rounded once
for (const x of ["0x20000000000001", "0x20000000000003", "0x200000000000010000001", "0xffffffffffffffffff"]) console.log(Number(x));

//// Infinity
for (const x of ["Infinity", "-Infinity", "+Infinity", "infinity", "Inf", "Infinityx"]) console.log(Number(x), parseFloat(x));

//// overflow and underflow
for (const x of ["1e308", "1e309", "1.7976931348623158e308", "1.7976931348623159e308", "5e-324", "2.5e-324", "2.4e-324", "1e-999999999999", "0e999999999999"]) console.log(Number(x));

//// ties go to even
for (const x of ["9007199254740993", "9007199254740995", "9007199254740993.0000000000000000000001", "1.00000000000000011102230246251565404236316680908203125"]) console.log(Number(x));

//// very long digits
console.log(Number(`0.${"0".repeat(400)}1e401`), Number("1".repeat(400)), Number(`${"9".repeat(1000)}e-1000`));

//// the smallest normal number
console.log(Number("2.2250738585072011e-308"), Number("2.2250738585072012e-308"));

//// parseFloat stops where the number does
for (const x of ["3.14abc", "  -.5e1x", "1e", "1e+x", "1.2.3", "0x10", "", "abc", ".e1", "-0"]) console.log(parseFloat(x));

//// parseFloat converts
console.log(parseFloat([1.5, 2]), parseFloat(null), parseFloat({ toString: () => "2" }), parseFloat(1e21));

//// parseInt
for (const x of ["42", " 42px", "-42.9", "+7", "", "px", "1e3", "-0", "08", "- 1"]) console.log(parseInt(x));

//// parseInt with a radix
console.log(parseInt("ff", 16), parseInt("102", 2), parseInt("Zz", 36), parseInt("9", 8), parseInt("11", "2"), parseInt("11", 2 ** 32 + 2));

//// parseInt with a prefix
console.log(parseInt("0x1f"), parseInt("-0X1f", 16), parseInt("0x1f", 10), parseInt("0x"), parseInt("0b1"), parseInt("0x1", 36));

//// parseInt with a bad radix
for (const x of [1, 37, -1, 0, NaN, null]) console.log(parseInt("10", x));

//// parseInt of large numbers
console.log(parseInt("9007199254740993"), parseInt("123456789012345678901234567890"), parseInt("ffffffff", 16), parseInt("zzzzzzzzzzzzzzz", 36));

//// parseInt of numbers
console.log(parseInt(0.0000005), parseInt(1e21), parseInt(-7.9), ["1", "2", "3"].map(parseInt));

//// the parsers are shared
console.log(Number.parseInt === parseInt, Number.parseFloat === parseFloat, parseInt.length, parseFloat.length);

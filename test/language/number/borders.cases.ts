//// around the range of fixed point
for (const x of [2 ** -7, 2 ** -7 * (1 - 2 ** -53), 2 ** -8 * 1.1, 2 ** 52 + 0.5, 2 ** 52 - 0.5, 2 ** 53, 2 ** 53 + 2]) console.log(x, x.toFixed(20));

//// integers around 32 bits
for (const x of [2 ** 32 - 1, 2 ** 32, 4e9 + 0.5, 1e10, 5000000001, 1e15 + 0.25]) console.log(`${x}`, x.toFixed(1));

//// nine digits and ten
for (const x of ["999999999", "1000000000", "99999999.9", "999999999.9", ".000000001", "0.000000001", "-.5", "+5."]) console.log(Number(x), parseFloat(`${x}m`));

//// an e that begins a word
console.log(parseFloat("2em"), parseFloat("2.5E"), Number("2e"), parseFloat("2e2em"));

//// parseInt around the small integers
for (const x of [["999999999", 10], ["1073741824", 10], ["fffffff", 16], ["7fffffff", 16], ["zzzzz", 36], ["zzzzzz", 36]]) console.log(parseInt(...x));

//// leading zeros do not change the rounding
console.log(parseInt("0z1xx123456789012", 36), parseInt("z1xx123456789012", 36));

//// sums that need all their digits
let sum = 0;
for (const x of [1, 2, 3, 4, 5, 6, 7, 8]) console.log((sum += 0.1), sum * 3);

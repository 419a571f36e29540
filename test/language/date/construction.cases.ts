//// from a time
console.log(new Date(0), new Date(1700000000123), new Date(-1), new Date(1.9).getTime(), new Date(-0.5).getTime());

//// the limits of time
for (const x of [8.64e15, -8.64e15, 8.64e15 + 1, NaN, Infinity]) console.log(new Date(x));

//// from fields
console.log(new Date(2024, 0), new Date(2024, 1, 29), new Date(2024, 11, 31, 23, 59, 59, 999));

//// fields overflow
console.log(new Date(2023, 12, 1), new Date(2023, 1, 30), new Date(2024, 2, 0), new Date(2024, -1, -1), new Date(2024, 0, 1, -1, 61, 0, 1e6));

//// two-digit years
for (const x of [0, 99, 100, -1, 99.9, -0.5]) console.log(new Date(x, 0).getFullYear());

//// fields are converted and truncated
console.log(new Date("2024", "1", 2.9, null, true), new Date(2024, undefined), new Date(2024, 0, NaN), new Date(1e9, 0));

//// from other values
for (const x of [null, undefined, true, [2020], { valueOf: ()]) console.log(5 }, new String("2020-01-02"), new Number(7) => new Date(x));

//// a copy keeps milliseconds
const a = new Date(1234);
const b = new Date(a);
a.setTime(0);
console.log(b.getTime());

//// Date.UTC
console.log(Date.UTC(2024, 1, 29, 12), Date.UTC(2024), Date.UTC(), Date.UTC(70, 0), Date.UTC(275760, 8, 13, 0, 0, 0, 1));

//// the present
console.log(Number.isInteger(Date.now()), Date.now() > 1.7e12, Math.abs(new Date() - Date.now()) < 5000);

//// a call without new gives text
console.log(typeof Date(), /^\w{3} \w{3} \d\d \d{4} /.test(Date(0)));

//// a subclass
class Day extends Date { get iso() { return this.toISOString().slice(0, 10); } }
console.log(new Day(2024, 4, 6).iso, new Day(0) instanceof Date);

//// arithmetic and comparison
const [a, b] = [new Date(1000), new Date(3000)];
console.log(b - a, a < b, +a, a == new Date(1000), typeof (a + 1));

//// Symbol.toPrimitive
for (const x of ["number", "string", "default", "other"]) {
  try {
    console.log(new Date(0)[Symbol.toPrimitive](x));
  } catch (error) {
    console.log(error.name, error.message);
  }
}

//// methods need a date
try {
  console.log(Date.prototype.getTime());
} catch (error) {
  console.log(error.name, error.message);
}
try {
  console.log(Date.prototype.getDay.call({}));
} catch (error) {
  console.log(error.name, error.message);
}
try {
  console.log(Date.prototype.setHours.call(0));
} catch (error) {
  console.log(error.name);
}

//// the tag and the lengths
console.log(Object.prototype.toString.call(new Date(0)), Date.length, Date.UTC.length, Object.keys(new Date(0)));
for (const x of ["getUTCDay", "setFullYear", "setMonth", "setUTCHours", "setSeconds", "setDate", "toJSON"]) console.log(Date.prototype[x].name, Date.prototype[x].length);

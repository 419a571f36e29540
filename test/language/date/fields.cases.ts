//// getters
const d = new Date(1709251199987);
console.log(d.getFullYear(), d.getMonth(), d.getDate(), d.getDay(), d.getHours(), d.getMinutes(), d.getSeconds(), d.getMilliseconds());

//// UTC getters before 1970
const d = new Date(-86400001);
console.log(d.getUTCFullYear(), d.getUTCMonth(), d.getUTCDate(), d.getUTCDay(), d.getUTCHours(), d.getUTCMilliseconds());

//// an invalid date has no fields
const d = new Date(NaN);
console.log(d.getFullYear(), d.getDay(), d.getTime(), d.getTimezoneOffset());

//// local time is UTC
console.log(new Date(0).getTimezoneOffset(), new Date(0).getYear());

//// leap years
for (const x of [1900, 2000, 2023, 2024, 2100, -4, 400]) console.log(new Date(x, 2, 0).getDate());

//// the lengths of months
console.log(Array.from({ length: 12 }, (_, m) => new Date(2023, m + 1, 0).getDate()).join());

//// weekdays far away
for (const x of [8.64e15, -8.64e15, -62198755200000, 253402300800000]) console.log(new Date(x).getDay(), new Date(x).getFullYear());

//// adding days
const d = new Date(2024, 1, 28);
console.log(d.setDate(d.getDate() + 2), d);

//// adding a month to the 31st
const d = new Date(2023, 0, 31);
d.setMonth(1);
console.log(d);

//// setters take the smaller fields
const d = new Date(0);
d.setFullYear(2020, 5, 15, 9);
d.setHours(1, 2, 3, 4);
d.setUTCMinutes(10, 20);
console.log(d);

//// each setter
for (const x of ["setMilliseconds", "setSeconds", "setMinutes", "setHours", "setUTCDate", "setUTCMonth", "setUTCFullYear", "setYear", "setTime"]) console.log(new Date(1e12)[x](70));

//// a missing or bad field spoils the date
console.log(new Date(0).setHours(), new Date(0).setHours(1, undefined), new Date(0).setDate(Infinity), new Date(0).setFullYear(3e5));

//// only a year or a time revives a date
console.log(new Date(NaN).setHours(1), new Date(NaN).setFullYear(2000), new Date(NaN).setTime("5"));

//// a frozen date can still be set
console.log(Object.freeze(new Date(0)).setTime(5));

//// sorting dates
console.log([new Date(3), new Date(1), new Date(2)].sort((a, b) => a - b).map(Number));

//// toISOString
for (const x of [0, 1700000000007, -1, 253402300800000, -62198755200000, -62135596800000]) console.log(new Date(x).toISOString());

//// toString
for (const x of [0, 1700000000007, -1e14, -6e13]) console.log(new Date(x).toString());

//// the halves of toString
console.log(new Date(1e12).toDateString(), new Date(1e12).toTimeString());

//// toUTCString
console.log(new Date(1e12).toUTCString(), new Date(-1e14).toUTCString(), Date.prototype.toGMTString === Date.prototype.toUTCString);

//// an invalid date
for (const x of ["toString", "toDateString", "toUTCString", "toLocaleString", "toJSON", "toISOString"]) {
  try {
    console.log(new Date(NaN)[x]());
  } catch (error) {
    console.log(error.name, error.message);
  }
}

//// toJSON works on any object
console.log(Date.prototype.toJSON.call({ toISOString: () => "iso" }), Date.prototype.toJSON.call({ valueOf: () => NaN }));

//// in templates and containers
console.log(`${new Date(0)}`, [new Date(0)], { at: new Date(NaN) });

//// the default locale forms
for (const x of [0, 1700000000000, 43200000]) console.log(new Date(x).toLocaleString(), new Date(x).toLocaleDateString(), new Date(x).toLocaleTimeString("en-US"));

//// names of months and days
for (const x of [{ weekday: "long" }, { month: "short" }, { month: "long", year: "numeric" }, { month: "short", day: "numeric" }, { weekday: "long", year: "numeric", month: "long", day: "numeric" }]) console.log(new Date(1e12).toLocaleDateString("en-US", x));

//// two-digit fields
console.log(new Date(1e12).toLocaleDateString("en-US", { year: "2-digit", month: "2-digit", day: "2-digit" }), new Date(1e12).toLocaleTimeString([], { hour: "2-digit", minute: "2-digit" }));

//// a 24-hour clock
for (const x of [0, 1e12, 5e7]) console.log(new Date(x).toLocaleTimeString("en-US", { hour12: false }), new Date(x).toLocaleTimeString("en-US", { hourCycle: "h23" }));

//// styles
for (const x of ["short", "medium", "long", "full"]) console.log(new Date(1e12).toLocaleString("en-US", { dateStyle: x, timeStyle: x }));

//// the zone
console.log(new Date(1e12).toLocaleString("en-US", { timeZone: "UTC", timeZoneName: "short" }));

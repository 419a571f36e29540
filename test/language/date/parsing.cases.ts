//// ISO dates
for (const x of ["2024", "2024-03", "2024-03-07", "0001-01-01", "+012024-03-07", "-000001-01-01"]) console.log(new Date(x));

//// ISO times
for (const x of ["2024-03-07T10:20", "2024-03-07T10:20:30Z", "2024-03-07T10:20:30.4", "2024-03-07t10:20:30.456789z", "2024T10:20"]) console.log(new Date(x));

//// ISO offsets
for (const x of ["+02:00", "-05:30", "+0530", "+02", "+24:00"]) console.log(new Date(`2024-03-07T10:20:30${x}`));

//// the end of a day
for (const x of ["24:00", "24:00:00.000", "24:00:01", "25:00", "23:60", "23:59:60"]) console.log(new Date(`2024-03-07T${x}`));

//// days that a month lacks
for (const x of ["2023-02-30", "2023-02-32", "2023-13-01", "2023-00-10", "2023-01-00"]) console.log(new Date(x));

//// text that is no date
for (const x of ["", " ", "soon", "2024-03-07T", "2024-03-07T10", "2024-03-07T10:20x", "1700000000000", "10:20", "-000000-01-01T00:00Z"]) console.log(Date.parse(x));

//// a space for the T
for (const x of ["2024-03-07 10:20", "2024-03-07 10:20:30.5Z", "2024-03-07 10:20:30 +0100", "2024-3-7", " 2024-03-07 "]) console.log(new Date(x));

//// slashes
for (const x of ["3/7/2024", "2024/03/07", "3/7/24", "3/7/99", "13/7/2024", "3/7", "3.7.2024"]) console.log(new Date(x));

//// names of months
for (const x of ["March 7, 2024", "7 Mar 2024", "2024 mar 7", "Thu, 07-Mar-2024", "December 17, 1995 03:24:00", "Sept 1 2020", "March 7th, 2024"]) console.log(new Date(x));

//// AM and PM
for (const x of ["12:00 AM", "12:30 PM", "1:05:09 pm", "13:00 PM"]) console.log(new Date(`3/7/2024, ${x}`));

//// zones
for (const x of ["GMT", "UTC+2", "GMT-0530", "EST", "PDT", "+01:30", "GMT+0100 (Central European Time)", "CET"]) console.log(new Date(`Mar 7 2024 10:00:00 ${x}`));

//// its own forms parse back
const d = new Date(1700000000000);
for (const x of ["toString", "toUTCString", "toISOString", "toLocaleString", "toDateString"]) console.log(Date.parse(d[x]()) - d);

//// the limits
console.log(Date.parse("+275760-09-13T00:00:00.000Z"), Date.parse("+275760-09-13T00:00:00.001Z"), Date.parse("-271821-04-20T00:00:00Z"));

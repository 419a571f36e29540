//// word frequencies
const counts = new Map();
for (const w of "The cat; the hat. THE end".toLowerCase().match(/\w+/g)) counts.set(w, (counts.get(w) ?? 0) + 1);
console.log(counts);

//// a palindrome
const plain = "A man, a plan: ¡Panamá!".normalize("NFD").toLowerCase().replace(/[^a-z]/g, "");
console.log(plain, plain === [...plain].reverse().join(""));

//// a Caesar cipher
console.log("Hello, World!".replace(/[a-z]/gi, (c) => { const base = c < "a" ? 65 : 97; return String.fromCharCode(((c.charCodeAt(0) - base + 13) % 26) + base); }));

//// a hexadecimal dump
console.log(Array.from(new TextEncoder().encode("hé\n"), (b) => b.toString(16).padStart(2, "0")).join(" "));

//// hexadecimal back to bytes
console.log("c0ffee".match(/../g).map((h) => parseInt(h, 16)));

//// a query string
console.log(Object.fromEntries("a=1&b=x%20y&c=%C3%A9".split("&").map((pair) => pair.split("=").map(decodeURIComponent))));

//// a table of figures
for (const x of [["temp", 21.456], ["humidity", 40], ["dew", -0.04]]) console.log(`${x[0].padEnd(10, ".")}${x[1].toFixed(1).padStart(6)}`);

//// title case
console.log("élan of the ÖRE".toLowerCase().split(" ").map((w) => w[0].toUpperCase() + w.slice(1)).join(" "));

//// wrapping lines
console.log("the quick brown fox jumps over the lazy dog".replace(/(.{1,12})(?: |$)/g, "$1\n"));

//// a duration
for (const x of [0, 59.6, 3725]) console.log(new Date(x * 1000).toISOString().slice(11, 19));

//// a sentence from a GPS receiver
const [kind, time, latitude] = "$GPGGA,123519,4807.038,N*47".slice(1).split("*")[0].split(",");
console.log(kind, time.match(/\d\d/g).join(":"), (Math.trunc(latitude / 100) + (latitude % 100) / 60).toFixed(5));

//// a slug
console.log(" Crème Brûlée: 2 ways! ".normalize("NFKD").replace(/\p{M}/gu, "").trim().toLowerCase().replace(/\W+/g, "-").replace(/^-|-$/g, ""));

//// base64 of UTF-8
const text = btoa(String.fromCharCode(...new TextEncoder().encode("é€😀")));
console.log(text, new TextDecoder().decode(Uint8Array.from(atob(text), (c) => c.charCodeAt(0))));

//// binary and back
for (const x of [5, -5, 2 ** 31]) console.log((x >>> 0).toString(2).padStart(32, "0"), parseInt((x >>> 0).toString(2), 2) | 0);

//// sizes in bytes
for (const x of [999, 1536, 3.5e9]) console.log(`${Number((x / 1024 ** Math.floor(Math.log2(x) / 10)).toPrecision(3))} ${"BKMG"[Math.floor(Math.log2(x) / 10)]}`);

//// encode gives UTF-8
console.log(new TextEncoder().encode("aé€😀"));

//// encode of nothing
console.log(new TextEncoder().encode(), new TextEncoder().encode(null), new TextEncoder().encoding);

//// encode mends lone surrogates
console.log(new TextEncoder().encode("\ud83da\ude00"));

//// encodeInto writes whole characters
for (const x of [0, 1, 2, 3, 6, 7, 9]) console.log(new TextEncoder().encodeInto("aé😀", new Uint8Array(x)));

//// encodeInto a part of a buffer
const b = new Uint8Array(5);
console.log(new TextEncoder().encodeInto("abcdef", b.subarray(1, 3)), b);

//// encodeInto checks its arguments
try {
  console.log(new TextEncoder().encodeInto(1, new Uint8Array(1)));
} catch (error) {
  console.log(error.name);
}
try {
  console.log(new TextEncoder().encodeInto("a", []));
} catch (error) {
  console.log(error.name);
}

//// decode
console.log(new TextDecoder().decode(new Uint8Array([97, 195, 169, 226, 130, 172, 240, 159, 152, 128])));

//// decode takes any view
const b = new Uint8Array([97, 98, 99, 100]);
for (const x of [b.buffer, b.subarray(1, 3), new DataView(b.buffer, 2), new Uint16Array(b.buffer), undefined]) console.log(new TextDecoder().decode(x));

//// decode refuses other values
try {
  console.log(new TextDecoder().decode("a"));
} catch (error) {
  console.log(error.name);
}
try {
  console.log(new TextDecoder().decode([97]));
} catch (error) {
  console.log(error.name);
}

//// malformed bytes are replaced
for (const x of [[255], [192, 128], [226, 130], [226, 130, 97], [237, 160, 128], [244, 144, 128, 128], [128, 97], [240, 159, 152]]) console.log(escape(new TextDecoder().decode(new Uint8Array(x))));

//// a fatal decoder throws
const d = new TextDecoder("utf-8", { fatal: true });
try {
  console.log(d.decode(new Uint8Array([255])));
} catch (error) {
  console.log(error.name, error.message);
}
console.log(d.decode(new Uint8Array([97])));

//// a byte order mark is dropped
const b = new Uint8Array([239, 187, 191, 97]);
console.log(new TextDecoder().decode(b).length, new TextDecoder("utf8", { ignoreBOM: true }).decode(b).length);

//// a stream of single bytes
const d = new TextDecoder();
console.log([...new TextEncoder().encode("\ufeffé😀\ufeff")].map((b) => escape(d.decode(new Uint8Array([b]), { stream: true }))).join());

//// a stream that ends early
const d = new TextDecoder();
console.log(d.decode(new Uint8Array([97, 226]), { stream: true }), escape(d.decode()), d.decode(new Uint8Array([98])));

//// UTF-16
console.log(new TextDecoder("utf-16le").decode(new Uint8Array([255, 254, 97, 0, 61, 216, 0, 222])), escape(new TextDecoder("utf-16be").decode(new Uint8Array([0, 97, 0]))));

//// Latin-1
console.log(new TextDecoder("latin1").decode(new Uint8Array([97, 233])), new TextDecoder("ASCII").encoding);

//// an unknown encoding
try {
  console.log(new TextDecoder("klingon"));
} catch (error) {
  console.log(error.name, error.message);
}

//// how they show
console.log(new TextDecoder(" UTF-8 "), new TextEncoder(), String(new TextDecoder()), String(new TextEncoder()));

//// both need new
try {
  console.log(TextDecoder());
} catch (error) {
  console.log(error.name);
}
try {
  console.log(TextEncoder());
} catch (error) {
  console.log(error.name);
}

//// btoa pads
for (const x of ["", "f", "fo", "foo", "foob", "fooba", "foobar"]) console.log(btoa(x));

//// btoa of bytes
console.log(btoa("\0\xff\xfe\x80"), btoa("é"), btoa(12), btoa(null));

//// btoa refuses wide text
try {
  console.log(btoa("€"));
} catch (error) {
  console.log(error.name, error.message);
}
try {
  console.log(btoa("\u0100"));
} catch (error) {
  console.log(error.name, error.message);
}

//// atob
for (const x of ["", "Zg==", "Zm8=", "Zm9v", "Zg", "Zm8", "+/+/"]) console.log(escape(atob(x)));

//// atob skips white space
console.log(atob(" Zm\n9v\tYg = = "));

//// atob refuses bad text
for (const x of ["*", "Z", "Zg=", "Zg==Zg==", "Zm9v-_", "é"]) {
  try {
    console.log(atob(x));
  } catch (error) {
    console.log(error.name, error.message);
  }
}

//// every byte survives
const s = String.fromCharCode(...Array(256).keys());
console.log(atob(btoa(s)) === s, btoa(s).slice(-20));

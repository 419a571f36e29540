//// encodeURIComponent
console.log(encodeURIComponent("a b&c=d/é?€#😀"), encodeURIComponent("-_.!~*'()AZaz09"), encodeURIComponent("@[`{\0"));

//// encodeURI
console.log(encodeURI("http://x.test/a b?q=é&r=[1]#%;:@+$,"));

//// encoding converts
console.log(encodeURIComponent(), encodeURIComponent(null), encodeURIComponent([1, 2]));

//// a lone surrogate cannot be encoded
for (const x of ["\ud83d", "\ude00a", "\ud83da"]) {
  try {
    console.log(encodeURIComponent(x));
  } catch (error) {
    console.log(error.name, error.message);
  }
}

//// decodeURIComponent
console.log(decodeURIComponent("a%20b%26%c3%A9%E2%82%AC%F0%9F%98%80+é"), decodeURIComponent("%2525"));

//// decodeURI keeps reserved escapes
console.log(decodeURI("%20%2f%3F%23%41%25%2C"));

//// malformed escapes
for (const x of ["%", "%1", "%zz", "%C3", "%C3a", "%C3%41", "%80", "%C0%80", "%ED%A0%80", "%F4%90%80%80", "%FF"]) {
  try {
    console.log(decodeURIComponent(x));
  } catch (error) {
    console.log(error.name, error.message);
  }
}

//// the error is a URIError
try { decodeURI("%"); } catch (error) { console.log(error instanceof URIError); }

//// escape
console.log(escape("a b+é€😀@*_-./~"));

//// unescape
console.log(unescape("%41%u20AC%e9%u12%zz%%4"), unescape("%u0041%U0041"));

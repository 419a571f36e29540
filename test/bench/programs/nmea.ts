// String building and scanning: GPS sentences with their checksums.
function checksum(body: string): number {
  let sum = 0;
  for (let i = 0; i < body.length; i++) sum ^= body.charCodeAt(i);
  return sum;
}

function toInteger(digits: string): number {
  let value = 0;
  for (let i = 0; i < digits.length; i++) value = value * 10 + digits.charCodeAt(i) - 48;
  return value;
}

let total = 0;
for (let i = 0; i < 8000; i++) {
  const body = `GPGGA,${100000 + i},4807,N,${1131 + (i % 50)},E,1,${i % 12},545,M`;
  const sentence = `$${body}*${checksum(body)}`;
  const star = sentence.indexOf("*");
  const fields = sentence.slice(1, star).split(",");
  if (fields[0] === "GPGGA") total += toInteger(fields[7]) + toInteger(sentence.slice(star + 1));
}
console.log(total);

export {};

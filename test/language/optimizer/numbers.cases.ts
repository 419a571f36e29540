//// counters that cross 31 and 32 bits
for (let i = 2 ** 30 - 2; i < 2 ** 30 + 2; i++) console.log(i, i | 0);
for (let i = 2 ** 31 - 2; i <= 2 ** 31; i++) console.log(i, i | 0, i >>> 0);
for (let i = 2 ** 32 - 2; i <= 2 ** 32; i++) console.log(i, i | 0, i >>> 0);
for (let i = -(2 ** 31) + 1; i >= -(2 ** 31) - 1; i--) console.log(i, i | 0);

//// negative zero survives integer arithmetic
function all(x: number, y: number) {
  const a = x | 0, b = y | 0;
  return [a * b, (a & 7) * -3, a % 5, -a, (a & 0) * b, a * b + 0, a * b - 0].map((n) => 1 / n);
}
console.log(all(0, -4), all(-5, 0), all(8, 1));

//// a product is rounded before it is cut to 32 bits
function mix(x: number) {
  let h = x >>> 0;
  for (let i = 0; i < 5; i++) h = (h * 16777619 + i) >>> 0;
  return h;
}
function exact(x: number) {
  let h = x | 0;
  for (let i = 0; i < 50; i++) h = (h * 31 + i) | 0;
  return h;
}
console.log(mix(0x811c9dc5), exact(0x7fffffff));

//// signed and unsigned values meet in one variable
function pick(x: number, unsigned: boolean) {
  let value = x | 0;
  for (let i = 0; i < 2; i++) if (unsigned) value = value >>> 0;
  return [value, value < 0, value === -1, value === 0xffffffff];
}
console.log(pick(-1, true), pick(-1, false));

//// annotations that lie
function scale(samples: Float32Array, gain: number) {
  let sum = 0.5;
  for (let i = 0; i < samples.length; i++) sum = sum + samples[i] + gain * 0.5;
  return sum;
}
console.log(scale(["a", { valueOf: () => 2 }] as any, "4" as any), scale([null, undefined] as any, 1));

//// an object is converted each time, in order
const noisy = (name: string): any => ({ valueOf: () => (console.log(name), 0x7fffffff) });
function twice(a: any, b: any) {
  let total = 0;
  for (let i = 0; i < 2; i++) total ^= (a << 20) + (b >>> 0) + (a << 20);
  return total;
}
console.log(twice(noisy("a"), noisy("b")));

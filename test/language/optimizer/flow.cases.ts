//// values that swap round a loop
function rotate(n: number) {
  let a: any = 1, b: any = "two", c: any = 3.5, x = 1 << 30, y = x << 1, p = 0.5, q = 0.25;
  for (let i = 0; i < n; i++) {
    [a, b, c] = [b, c, a];
    [x, y] = [y ^ 1, x];
    [p, q] = [q, p];
  }
  return [a, b, c, x, y, p * q + p];
}
console.log(rotate(0), rotate(1), rotate(5));

//// a handler sees the last write before the throw
function steps(failAt: number) {
  let done = 0;
  const step = () => { if (done === failAt) throw new Error("stop"); return done + 1; };
  let seen = -1;
  try {
    for (let i = 0; i < 4; i++) { seen = i; done = step(); }
  } catch {
    return [seen, done];
  }
  return "all";
}
console.log(steps(0), steps(2), steps(9));

//// a getter runs before the arguments of its call
let state = "before";
const object = { get method() { state = "after"; return (value: string) => value; } };
function call() { return object.method(state); }
console.log(call());

//// a constant of the module is in its dead zone for an early call
function read() { return limit + 1; }
try { read(); } catch (error) { console.log((error as Error).name); }
const limit = 4;
console.log(read());

//// a function is in its dead zone for an early call, though it is small
function early() { return double(2); }
try { early(); } catch (error) { console.log((error as Error).name); }
const double = (x: number) => x * 2;
console.log(early());

//// a record made in each turn is a new one
function chain() {
  let last = { value: 0 };
  let total = 0;
  for (let i = 1; i < 4; i++) {
    const next = { value: i };
    const scratch = { value: last.value };
    scratch.value += next.value;
    total += scratch.value;
    last = next;
  }
  return total;
}
console.log(chain());

//// inlined functions keep their own receiver, defaults and handlers
function self(this: unknown) { return this; }
function withDefault(a = 5, b?: number) { return [a, b]; }
function safe(x: any) { try { return x.y; } catch { return "caught"; } }
for (let i = 0; i < 2; i++) console.log(self(), withDefault(), withDefault(i, 2), safe(i ? null : { y: 1 }));

//// inlined calls appear in a stack trace
function inner(x: any) { return x.missing.deeper; }
function middle(x: any) { return inner(x) + 1; }
function outer() { for (let i = 0; i < 1; i++) middle({}); }
try { outer(); } catch (error) {
  console.log((error as Error).stack!.split("\n").slice(1, 4).map((line) => /at (\w+)/.exec(line)?.[1]));
}

//// one variable that a handler needs is copied to another
function copy(first: number, fail: () => number) {
  first &= 255;
  let second = first;
  try { first |= fail(); second++; } catch { return [first, second]; }
}
console.log(copy(-255, () => { throw 0; }));

//// a switch on close integers takes any value
function name(value: unknown) {
  switch (value) { case -1: return "minus"; case 0: return "zero"; case 1: case 3: return "odd"; case 4: return "four"; case 1: return "never"; }
  return "other";
}
console.log([-2, -1, 0, -0, 1, 2, 3, 4, 5, 0.5, NaN, "1", null, 2 ** 32].map(name));

//// a loop follows a length that changes
function walk(list: any) {
  const seen = [];
  for (let i = 0; i < list.length; i++) { seen.push(list[i]); if (list[i] === 1) list.length--; if (list[i] === 2) list.push(9); }
  return seen;
}
console.log(walk([1, 3, 4]), walk([2, 3]), walk("aé€"), walk("abc"), walk(new Int8Array(2)), walk({ length: 1.5 }));

//// a method is found before its arguments run
const list: any = [];
list.push((list.push = () => console.log("replaced"), 1));
list.push(2);
console.log(list.length);

//// Math can be replaced
const floor = Math.floor;
Math.floor = (x) => floor(x) + 100;
Math.imul = () => 7;
console.log(Math.floor(1.5), Math.imul(2, 3));

//// an inlined method gives way to the one that the receiver has
class Meter { value = 1; read() { return this.value; } }
const meters: any[] = [new Meter(), Object.create(new Meter()), { value: 7, read: Meter.prototype.read }, new Meter(), {}];
meters[3].read = () => "own";
for (let round = 0; round < 2; round++) {
  for (const meter of meters) try { console.log(meter.read()); } catch (error) { console.log((error as Error).name); }
  Meter.prototype.read = () => -1;
}

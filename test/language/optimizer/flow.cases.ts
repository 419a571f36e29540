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

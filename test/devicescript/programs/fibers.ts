// Each step waits for the one before, so the order does not depend on the machine's speed.
import * as ds from "@devicescript/core";

async function until(isDone: () => boolean) {
  while (!isDone()) await ds.sleep(1);
}

const numbers = ds.emitter<number>();
let isHeld = true;
let seen = 0;
let finished = 0;
const unsubscribe = numbers.subscribe((value) => console.log("first", value));
numbers.subscribe(async (value) => {
  console.log("slow", value);
  await until(() => !isHeld);
  finished = value;
});
numbers.subscribe((value) => {
  console.log("last", value);
  seen = value;
});
numbers.emit(1);
numbers.emit(2);
console.log("emitted");
await until(() => seen === 2);
unsubscribe();
numbers.emit(3);
await until(() => seen === 3);
numbers.emit(4);
await until(() => seen === 4);
isHeld = false;
await until(() => finished === 4);

const words = ds.emitter<string>();
setTimeout(() => words.emit("word"), 1);
console.log(await ds.wait(words), await ds.wait(words, 5));

const register = ds.clientRegister(1);
register.subscribe((value) => {
  console.log("register", value);
  seen = value;
});
register.emit(7);
console.log("read", await register.read());
await until(() => seen === 7);
register.emit(7);
await ds.delay(5);

class Counter {
  count = 0;
  async add(amount: number) {
    this.count += amount;
    console.log("count", this.count);
  }
}
const counter = new Counter();
counter.add.start(2);
counter.add.start(100).terminate();
counter.add.start(3);
console.log("started");
await until(() => counter.count === 5);

const main = ds.Fiber.self();
let hasEnded = false;
async function sleeper() {
  const self = ds.Fiber.self();
  console.log("resumed with", await ds.suspend<number>(), self === ds.Fiber.self(), self === main);
  console.log("timed out with", await ds.suspend(2));
  hasEnded = true;
  try {
    self.terminate();
    console.log("not reached");
  } finally {
    console.log("not reached either");
  }
}
const fiber = sleeper.start();
console.log("suspended", fiber.suspended, "main", main.id);
await until(() => fiber.suspended);
fiber.resume(5);
console.log("resuming");
await until(() => hasEnded);
console.log("still main", ds.Fiber.self() === main);
try {
  main.resume(1);
} catch (error) {
  console.log((error as Error).name, (error as Error).message);
}

let ticks = 0;
let running = 0;
const interval: number = setInterval(async () => {
  console.log("tick", ++ticks, "running", ++running);
  if (ticks === 3) clearInterval(interval);
  await ds.sleep(10);
  running--;
}, 2);
await until(() => ticks === 3 && running === 0);
const hastened = ds.setInterval(() => {
  ds.clearInterval(hastened);
  ticks = 0;
}, 3_600_000);
updateInterval(hastened, 5);
await until(() => ticks === 0);
clearTimeout(setTimeout(() => console.log("not reached"), 1));

const before = ds.millis();
let sum = 0;
for (let index = 0; index < 5000; index++) sum += index;
console.log(typeof interval, sum, ds.millis() - before);
await ds.sleep(20);
console.log(ds.millis() - before >= 20);
ds.restart();
console.log("not reached");

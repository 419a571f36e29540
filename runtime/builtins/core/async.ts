// Async functions. A call is one job, which every `await` queues again, so waiting allocates nothing.
import { coroutineState, functionModule, setRoot } from "native:core/runtime";
import { resume, resumeThrow } from "native:intrinsics";
import type { Closure, Coroutine } from "native:types";
import { defineFunctionKind, ended } from "./coroutines";
import { context, type Job } from "./jobs";
import { hold, release } from "./owner";
import { awaitValue, NativePromise, rejectedPromise, resolvedPromise, resolvePromise, settle } from "./promise";

interface Task extends Job {
  readonly coroutine: Coroutine;
  readonly promise: NativePromise;
}

function wait(task: Task, value: unknown): void {
  try {
    awaitValue(value, task);
  } catch (error) {
    // A `constructor` getter threw, or the heap is full: the `await` itself throws.
    task.value = error;
    task.failed = true;
    advance(task);
  }
}

function advance(task: Task): void {
  const coroutine = task.coroutine;
  let value: unknown;
  try {
    value = task.failed ? resumeThrow(coroutine, task.value) : resume(coroutine, task.value);
  } catch (error) {
    settle(task.promise, true, error);
    return;
  }
  if (coroutineState(coroutine) === ended) resolvePromise(task.promise, value);
  else wait(task, value);
}

function newTask(coroutine: Coroutine, run: (task: Task) => void): Task {
  return {
    next: undefined,
    owner: context.owner,
    run,
    value: undefined,
    failed: false,
    coroutine,
    promise: new NativePromise(),
  };
}

/** A call that ends without waiting needs no task. */
function startAsync(coroutine: Coroutine): NativePromise {
  let value: unknown;
  try {
    value = resume(coroutine, undefined);
  } catch (error) {
    return rejectedPromise(error);
  }
  if (coroutineState(coroutine) === ended) return resolvedPromise(value);
  const task = newTask(coroutine, advance);
  wait(task, value);
  return task.promise;
}

/** A function that awaits in a loop may never end, so a reload has to know who is running it. */
function startAsyncLoop(coroutine: Coroutine, callee: unknown): NativePromise {
  const owner = context.owner;
  if (owner === undefined) return startAsync(coroutine);
  const holding = hold(owner, undefined, functionModule(callee as Closure));
  const run = (task: Task): void => {
    advance(task);
    if (coroutineState(coroutine) === ended) release(owner, holding);
  };
  const task = newTask(coroutine, run);
  run(task);
  return task.promise;
}

setRoot("startAsync", startAsync);
setRoot("startAsyncLoop", startAsyncLoop);
setRoot("asyncFunctionPrototype", defineFunctionKind("AsyncFunction", undefined));

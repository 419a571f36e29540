import { addTo, applyReplacements, findUsers, forEachNode, reachableFunctions, retain } from "../ir/edit.js";
import { hole, type IrFunction, type IrModule, type Node, type Slot } from "../ir/graph.js";

/** Only this module's code reaches it. */
const isPrivate = (slot: Slot) => !slot.shared && !slot.external;

/** The one store of each private constant slot, if the module's top level makes it. */
function findStores({ instantiate, evaluate }: IrModule): Map<Slot, Node> {
  const stores = new Map<Slot, Node>();
  const repeated = new Set<Slot>();
  for (const fn of reachableFunctions([instantiate, evaluate])) {
    forEachNode(fn, (node) => {
      if (node.op !== "storeSlot" || !node.slot.constant || !isPrivate(node.slot)) return;
      if (stores.has(node.slot) || (fn !== instantiate && fn !== evaluate)) repeated.add(node.slot);
      stores.set(node.slot, node);
    });
  }
  for (const slot of repeated) stores.delete(slot);
  return stores;
}

/** Notes in each constant slot what it holds. The types of the top level must be inferred. */
export function describeSlots(module: IrModule): void {
  for (const [slot, store] of findStores(module)) {
    if (store.a.literal === hole) continue;
    slot.type = store.a.type;
    slot.value = store.a;
  }
}

/** Uses the literal that a slot holds in place of its loads. A load that may throw stays, for that alone. */
export function propagateSlots(fn: IrFunction): void {
  const literals = new Map<Node, Node>();
  forEachNode(fn, (node) => {
    if (node.op !== "loadSlot" || node.slot.value?.op !== "constant") return;
    const literal = fn.constant(node.slot.value.literal);
    if (node.settled) node.replacement = literal;
    else if (node.name !== undefined && typeof literal.literal === "number") literals.set(node, literal);
  });
  applyReplacements(fn);
  if (literals.size === 0) return;
  forEachNode(fn, (node) => {
    node.inputs = node.inputs.map((input) => literals.get(input) ?? input);
  });
}

/**
 * Removes the checks from loads that can only run after their slot's store.
 *
 * Time is a node's place in `evaluate`. A function cannot run before the time at which its closure is made or, if it is
 * declared ahead of the module's code, before the first load of its slot. Another module can call an exported function
 * earlier than any of that, but only through a cycle of imports.
 */
export function settleSlots(module: IrModule, mayBeInCycle: boolean): void {
  const { instantiate, evaluate } = module;
  const stores = findStores(module);
  if (stores.size === 0) return;
  const times = new Map<Node, number>();
  const certain = new Set<Node>();
  for (const node of instantiate.entry.nodes) certain.add(node);
  let furthestJump = 0;
  let end = Infinity;
  for (const block of evaluate.blocks) {
    for (const node of block.nodes) {
      times.set(node, times.size);
      // No path leads round this block to a later one.
      if (furthestJump <= block.index) certain.add(node);
      if (node.op === "suspend" || node.op === "return") end = Math.min(end, times.size);
    }
    for (const successor of block.successors) furthestJump = Math.max(furthestJump, successor.index);
  }

  // What starts first is followed first, so each function is visited once, with its earliest time.
  const starts = new Map<IrFunction, number>();
  const declared = new Map<Slot, IrFunction[]>();
  const follow = (node: Node) =>
    node.op === "closure" ? [node.code] : node.op === "loadSlot" ? (declared.get(node.slot) ?? []) : [];
  const start = (first: readonly IrFunction[], time: number) => {
    const pending = [...first];
    for (let fn = pending.pop(); fn; fn = pending.pop()) {
      if (starts.has(fn)) continue;
      starts.set(fn, time);
      forEachNode(fn, (node) => pending.push(...follow(node)));
    }
  };
  const exported: IrFunction[] = [];
  const early: IrFunction[] = [];
  const usersOf = findUsers(instantiate);
  forEachNode(instantiate, (node) => {
    if (node.op !== "closure") return;
    for (const user of usersOf(node)) {
      if (user.op !== "storeSlot") early.push(node.code);
      else {
        addTo(declared, user.slot, node.code);
        if (!isPrivate(user.slot)) exported.push(node.code);
      }
    }
  });
  forEachNode(instantiate, (node) => {
    if (node.op === "loadSlot") early.push(...follow(node));
  });
  start(mayBeInCycle ? [...early, ...exported] : early, -1);
  for (const [node, time] of times) {
    if (time >= end) start(exported.splice(0), end);
    start(follow(node), time);
  }
  start(exported, end);

  const settle = (load: Node, time: number) => {
    const store = load.op === "loadSlot" ? stores.get(load.slot) : undefined;
    if (!store || store.a.literal === hole) return;
    // A load without a check has been proved safe by the front end.
    if (load.name !== undefined && !(certain.has(store) && (times.get(store) ?? -2) < time)) return;
    load.settled = true;
    load.name = undefined;
  };
  for (const [node, time] of times) settle(node, time);
  for (const [fn, time] of starts) forEachNode(fn, (node) => settle(node, time));
}

/**
 * Removes the stores to slots that no reachable code loads, where a function that only such a slot holds is not
 * reachable. Gives the functions that changed.
 */
export function removeUnusedSlots(module: IrModule): IrFunction[] {
  const roots = [module.instantiate, module.evaluate];
  const held = new Map<Slot, IrFunction[]>();
  const waiting = new Set<Node>();
  for (const root of roots) {
    const usersOf = findUsers(root);
    forEachNode(root, (node) => {
      if (node.op !== "closure" || !usersOf(node).every((user) => user.op === "storeSlot" && isPrivate(user.slot)))
        return;
      waiting.add(node);
      for (const user of usersOf(node)) addTo(held, user.slot, node.code);
    });
  }
  const loaded = new Set<Slot>();
  const reached = new Set(roots);
  for (const fn of reached) {
    forEachNode(fn, (node) => {
      if (node.op === "isCode" || (node.op === "closure" && !waiting.has(node))) reached.add(node.code);
      if (node.op !== "loadSlot") return;
      loaded.add(node.slot);
      for (const code of held.get(node.slot) ?? []) reached.add(code);
    });
  }
  const isNeeded = (node: Node) => node.op !== "storeSlot" || !isPrivate(node.slot) || loaded.has(node.slot);
  const changed = [...reached].filter((fn) => !fn.blocks.every((block) => block.nodes.every(isNeeded)));
  for (const fn of changed) for (const block of fn.blocks) retain(block.nodes, isNeeded);
  return changed;
}

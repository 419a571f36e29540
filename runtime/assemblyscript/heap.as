// The allocator and collector of every AssemblyScript module, in AssemblyScript. The stock one takes memory in pages of
// 64 KB, and lets it double between collections. This one asks for bytes, and collects before it asks.
//
//   | static data | shadow stack | blocks, back to back | unused |
//                                ^ base                 ^ top    ^ end

/** Makes the memory at least this long. If it cannot, it throws or gives false. */
@external("chipscript", "reserve")
declare function reserve(bytes: usize, required: bool): bool;

/** The last four words of the header that AssemblyScript also gives its static objects. */
@unmanaged
class Block {
  /** The block's bytes, a multiple of 8, and the flags. */
  info: usize;
  /** In the list of free blocks, or of marked ones. */
  next: Block | null;
  id: u32;
  size: u32;
}

@inline const HEADER: usize = 16;
@inline const FREE: usize = 1;
@inline const MARKED: usize = 2;
@inline const PINNED: usize = 4;
@inline const FLAGS: usize = 7;
@inline const MAX_SIZE: usize = 1 << 30;
/** The memory grows in these steps. */
@inline const STEP: usize = 256;
/** A heap is not worth collecting before it is this large. */
@inline const SMALL_HEAP: usize = 1024;

@lazy let top: usize = 0;
@lazy let end: usize = 0;
@lazy let firstFree: Block | null = null;
@lazy let firstMarked: Block | null = null;
@lazy let lastMarked: Block | null = null;

@inline function base(): usize { return (__heap_base + 7) & ~7; }
@inline function blockAt(address: usize): Block { return changetype<Block>(address); }
@inline function blockOf(pointer: usize): Block { return blockAt(pointer - HEADER); }
@inline function pointerTo(block: Block): usize { return changetype<usize>(block) + HEADER; }

/** The first free block that fits, or the room above the last block. */
function take(bytes: usize): Block | null {
  let previous: Block | null = null;
  let block = firstFree;
  while (block) {
    const available = block.info & ~FLAGS;
    if (available >= bytes) {
      let following = block.next;
      if (available - bytes >= HEADER) {
        const rest = blockAt(changetype<usize>(block) + bytes);
        rest.info = (available - bytes) | FREE;
        rest.next = following;
        following = rest;
      } else bytes = available;
      if (previous) previous.next = following;
      else firstFree = following;
      block.info = bytes;
      return block;
    }
    previous = block;
    block = block.next;
  }
  if (end - top < bytes) return null;
  block = blockAt(top);
  block.info = bytes;
  top += bytes;
  return block;
}

function extend(wanted: usize, required: bool): bool {
  const rounded = (wanted + STEP - 1) & ~(STEP - 1);
  if (reserve(rounded, false)) end = rounded;
  else if (required && reserve(wanted, true)) end = wanted;
  else return false;
  return true;
}

function takeAfterMakingRoom(bytes: usize, managed: bool): Block {
  if (!top) top = end = base();
  // The library may hold bare addresses across an unmanaged allocation, so there a collection is the last resort.
  const growsFirst = !managed || top + bytes - base() <= SMALL_HEAP;
  if (growsFirst && extend(max(top + bytes, base() + SMALL_HEAP), false)) return changetype<Block>(take(bytes));
  const live = collect();
  // With too little to spare, the next collection would come at once.
  const roomy = base() + bytes + live + (live >> 2);
  const block = take(bytes);
  if (block) {
    if (roomy > end) extend(roomy + (live >> 3), false);
    return block;
  }
  if (!extend(top + bytes + (live >> 2), false)) extend(top + bytes, true);
  return changetype<Block>(take(bytes));
}

function allocate(size: usize, id: u32, managed: bool): usize {
  const bytes = (min(size, MAX_SIZE) + HEADER + 7) & ~7;
  let block = take(bytes);
  if (!block) block = takeAfterMakingRoom(bytes, managed);
  block.id = id;
  block.size = <u32>size;
  return pointerTo(block);
}

function markAll(): void {
  __visit_globals(0);
  for (let slot = __stack_pointer; slot < __heap_base; slot += 4) __visit(load<usize>(slot), 0);
  for (let at = base(); at < top; at += blockAt(at).info & ~FLAGS) {
    if (blockAt(at).info & PINNED) __visit(at + HEADER, 0);
  }
  let block = firstMarked;
  while (block) {
    __visit_members(pointerTo(block), 0);
    block = block.next;
  }
  // No sweep passes the static objects.
  block = firstMarked;
  while (block) {
    if (changetype<usize>(block) < base()) block.info = 0;
    block = block.next;
  }
  firstMarked = lastMarked = null;
}

/** Gives the bytes that are in use. */
function collect(): usize {
  markAll();
  let live: usize = 0;
  let gap = base();
  let last: Block | null = (firstFree = null);
  for (let at = gap; at < top; ) {
    const info = blockAt(at).info;
    const bytes = info & ~FLAGS;
    if (info & MARKED) {
      blockAt(at).info = info & ~MARKED;
      if (gap < at) {
        const free = blockAt(gap);
        free.info = (at - gap) | FREE;
        free.next = null;
        if (last) last.next = free;
        else firstFree = free;
        last = free;
      }
      live += bytes;
      gap = at + bytes;
    }
    at += bytes;
  }
  if (top) top = gap;
  return live;
}

@global @unsafe
function __visit(pointer: usize, cookie: i32): void {
  if (!pointer) return;
  const block = blockOf(pointer);
  if (block.info & MARKED) return;
  block.info |= MARKED;
  block.next = null;
  const last = lastMarked;
  if (last) last.next = block;
  else firstMarked = block;
  lastMarked = block;
}

@global @unsafe
function __new(size: usize, id: u32): usize {
  const pointer = allocate(size, id, true);
  memory.fill(pointer, 0, size);
  return pointer;
}

@global @unsafe
function __renew(pointer: usize, size: usize): usize {
  const block = blockOf(pointer);
  const info = block.info;
  const isStatic = pointer < base();
  if (!isStatic && size <= (info & ~FLAGS) - HEADER) {
    if (size > block.size) memory.fill(pointer + block.size, 0, size - block.size);
    block.size = <u32>size;
    return pointer;
  }
  if (!isStatic) block.info = info | PINNED;
  const moved = __new(size, block.id);
  block.info = info;
  memory.copy(moved, pointer, min<usize>(size, block.size));
  return moved;
}

/** A collection never stops half-way, so it need not hear of stores. */
@global @unsafe @inline
function __link(parent: usize, child: usize, expectMultiple: bool): void {}

@global @unsafe
function __pin(pointer: usize): usize {
  if (pointer >= base()) blockOf(pointer).info |= PINNED;
  return pointer;
}

@global @unsafe
function __unpin(pointer: usize): void {
  if (pointer >= base()) blockOf(pointer).info &= ~PINNED;
}

@global @unsafe
function __collect(): void {
  collect();
}

/** An unmanaged block is a pinned buffer. */
@global @unsafe
function __alloc(size: usize): usize {
  return __pin(allocate(size, idof<ArrayBuffer>(), false));
}

@global @unsafe
function __free(pointer: usize): void {
  if (pointer < base()) return;
  const block = blockOf(pointer);
  block.info = (block.info & ~FLAGS) | FREE;
  block.next = firstFree;
  firstFree = block;
}

@global @unsafe
function __realloc(pointer: usize, size: usize): usize {
  const moved = __alloc(size);
  if (pointer) memory.copy(moved, pointer, min<usize>(size, blockOf(pointer).size));
  __free(pointer);
  return moved;
}

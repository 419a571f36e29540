// The module store's partition: NOR flash. An erase sets a 4,096-byte sector to 0xff, and a write only clears bits.
// A power cut inside a write leaves a prefix written and one byte half written. Inside an erase it leaves any mix of
// old bits and ones, which may even look erased at the start. A range outside the partition or the array throws.
import type { Int, Uint } from "../types";

export declare function flashSize(): Int;
/** Fills `into` from `start` up to `end`. */
export declare function flashRead(offset: Uint, into: Uint8Array, start: Uint, end: Uint): void;
/** A little-endian word, at any offset. */
export declare function flashReadWord(offset: Uint): Uint;
/** Needs no alignment. */
export declare function flashWrite(offset: Uint, from: Uint8Array, start: Uint, end: Uint): void;
/** Writes one part of the partition to another that does not overlap it. */
export declare function flashCopy(to: Uint, from: Uint, size: Uint): void;
/** Erases the sector that starts at `offset`. Throws if the running app has opened a unit there. */
export declare function flashErase(offset: Uint): void;
export declare function flashIsErased(offset: Uint, size: Uint): boolean;

/** Why the VM would refuse the unit that is stored there, or undefined. */
export declare function verifyStoredUnit(offset: Uint, size: Uint): string | undefined;
/** The JSON of a stored unit's `ModuleMetadata`. Throws unless the unit verifies. */
export declare function storedUnitMetadata(offset: Uint, size: Uint): string;

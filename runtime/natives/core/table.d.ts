// The insertion-ordered hash table behind Map and Set. A change may replace a table: always keep the one returned.
import type { Int, Vector } from "../types";

/** A vector, unless it is weak. */
export type Table = Vector;

export declare function tableCreate(hasValues: boolean): Table;
/** One whose entries last only as long as something else reaches their keys. Not while the ROM is being built. */
export declare function tableCreateWeak(): Table;
export declare function tableSize(table: Table): Int;
export declare function tableHas(table: Table, key: unknown): boolean;
export declare function tableGet(table: Table, key: unknown): unknown;
export declare function tableSet(table: Table, key: unknown, value: unknown): Table;
/** Never allocates, so that a program can make room in a full heap. */
export declare function tableDelete(table: Table, key: unknown): boolean;
export declare function tableClear(table: Table): Table;

/** A position before the first entry, which follows the table through every change. */
export declare function tableCursor(table: Table): Vector;
export declare function tableCopyCursor(cursor: Vector): Vector;
/** Moves to the next entry and gives its key (0), its value (1) or both in an array (2); the hole from the end on. */
export declare function tableStep(cursor: Vector, part: Int): unknown;
/** What IterNext takes, to do the same steps with no call. */
export declare function tableLoop(cursor: Vector, part: Int): unknown;
/** The value of the entry that `tableStep` has just given. */
export declare function tableCurrentValue(cursor: Vector): unknown;

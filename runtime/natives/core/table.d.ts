// The insertion-ordered hash table behind Map and Set. A change may replace a table: always keep the one returned.
import type { Int, Vector } from "../types";

export declare function tableCreate(hasValues: boolean): Vector;
export declare function tableSize(table: Vector): Int;
export declare function tableHas(table: Vector, key: unknown): boolean;
export declare function tableGet(table: Vector, key: unknown): unknown;
export declare function tableSet(table: Vector, key: unknown, value: unknown): Vector;
/** Never allocates, so that a program can make room in a full heap. */
export declare function tableDelete(table: Vector, key: unknown): boolean;
export declare function tableClear(table: Vector): Vector;

/** A position before the first entry, which follows the table through every change. */
export declare function tableCursor(table: Vector): Vector;
export declare function tableCopyCursor(cursor: Vector): Vector;
/** Moves to the next entry and gives its key (0), its value (1) or both in an array (2); the hole from the end on. */
export declare function tableStep(cursor: Vector, part: Int): unknown;
/** The value of the entry that `tableStep` has just given. */
export declare function tableCurrentValue(cursor: Vector): unknown;

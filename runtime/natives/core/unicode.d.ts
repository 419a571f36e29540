// Character data.
import type { Int, Uint } from "../types";

/** The number of a category, a binary property or a script (as `sc=Greek`), or -1. */
export declare function unicodeProperty(name: string, categoryOnly: boolean): Int;
export declare function unicodeHasProperty(codePoint: Uint, property: Uint): boolean;
export declare function stringChangeCase(text: string, upper: boolean): string;

/** One step of decomposition: empty if there is none, and undefined if the tables leave the character out. */
export declare function unicodeDecompose(codePoint: Uint, compatibility: boolean): string | undefined;
/** Zero if the two do not compose. */
export declare function unicodeCompose(first: Uint, second: Uint): Int;
/** Ordered as the combining classes are, and zero for a starter. */
export declare function unicodeCombiningRank(codePoint: Uint): Int;

/** `letter << 6 | form << 3 | case`, an accent's rank below 64, 0 if ignored, or -1 if it is not in the table. */
export declare function collationWeight(codePoint: Uint): Int;
/** localeCompare, or undefined unless both are ASCII. */
export declare function collateAscii(left: string, right: string): number | undefined;

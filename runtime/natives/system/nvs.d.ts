// Small texts that outlast power cuts and deploys. A space and a key are each 1 to 15 ASCII characters. Only the system
// program has these, and it lets apps reach the space "settings1" alone. Its own is "system".
import type { Uint } from "../types";

export declare function nvsGet(space: string, key: string): string | undefined;
/** Undefined erases. Whole or not at all. Throws above 2,047 bytes, for a NUL, or if there is no room. */
export declare function nvsSet(space: string, key: string, value: string | undefined): void;
/** Undefined from the end on. The order holds until the next change. */
export declare function nvsKeyAt(space: string, index: Uint): string | undefined;

// Checksums and SHA-256. Strings count as UTF-8. Random bytes come from `crypto.getRandomValues`.
import type { Uint } from "../types";

/** The state of a new hash. */
export declare function sha256Start(): Uint8Array;
export declare function sha256Update(state: Uint8Array, bytes: Uint8Array, start: Uint, end: Uint): void;
export declare function sha256UpdateFlash(state: Uint8Array, offset: Uint, size: Uint): void;
/** The 32 bytes of the digest. Leaves the state as it is. */
export declare function sha256Finish(state: Uint8Array): Uint8Array;
/** The digest of a string, in lower-case hexadecimal. */
export declare function sha256Hex(text: string): string;

/** The CRC-32 of zlib. `crc` is 0, or the result for the bytes before. */
export declare function crc32(crc: Uint, bytes: Uint8Array, start: Uint, end: Uint): Uint;
export declare function crc32Flash(crc: Uint, offset: Uint, size: Uint): Uint;

/** Takes a time that depends on the lengths alone. */
export declare function equalInConstantTime(a: string, b: string): boolean;

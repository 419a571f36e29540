// Files, as native/device/files/files.h describes them. A negative result is an error, by Linux's number.
import type { Int, TypedArray, Uint } from "../types";

/** Such as "ENOENT: no such file or directory". */
export declare function fileDescribeError(error: Int): string;

export declare function fileMount(path: string, maxEntries: Uint, maxBytes: Uint): Int;
export declare function fileUnmount(path: string): Int;
/** `into` is a Uint32Array, for the size and what is free of it, in bytes and then in entries. */
export declare function fileSpace(path: string, into: TypedArray): Int;

/** `into` is a Uint32Array, for the kind (1 a file, 2 a folder), the size, and the time of the last change in seconds. */
export declare function fileStat(path: string, into: TypedArray): Int;
/** The names in a folder, in no order. */
export declare function fileList(path: string): string[] | Int;
export declare function fileMakeFolder(path: string): Int;
export declare function fileRemove(path: string, isFolder: boolean): Int;
export declare function fileRename(from: string, to: string): Int;
export declare function fileReplace(path: string, contents: Uint8Array, mustBeNew: boolean): Int;

/** The flags are Linux's. It gives a descriptor, which the VM holds until it closes it or ends. */
export declare function fileOpen(path: string, flags: Uint): Int;
export declare function fileClose(descriptor: Int): Int;
/** These two give a number of bytes. The position -1 is the descriptor's own, which then moves on. */
export declare function fileRead(descriptor: Int, into: Uint8Array, position: Int): Int;
export declare function fileWrite(descriptor: Int, from: Uint8Array, position: Int): Int;
/** The descriptor's own position. */
export declare function filePosition(descriptor: Int): Int;
export declare function fileTruncate(descriptor: Int, size: Uint): Int;
export declare function fileSync(descriptor: Int): Int;
export declare function fileStatOpen(descriptor: Int, into: TypedArray): Int;

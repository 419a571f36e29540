/** Files in memory and in flash, through the synchronous API of `node:fs`. docs/files.md describes them. */
export * from "./api";
export * as default from "./api";
export type { OpenMode } from "./arguments";
export type { RangeOptions } from "./descriptors";
export type { Encoding } from "./encodings";
export type { FileError, FileErrorCode } from "./errors";
export type { ListOptions } from "./folders";
export type { MountOptions, StatsFs } from "./mounts";
export type { Dirent, Stats } from "./stats";
export type { FileOptions, WriteFileOptions } from "./whole-files";

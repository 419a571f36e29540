export { constants } from "./arguments";
export { closeSync, fstatSync, fsyncSync, ftruncateSync, openSync, readSync, writeSync } from "./descriptors";
export { mkdirSync, readdirSync, renameSync, rmdirSync, rmSync, unlinkSync } from "./folders";
export { freeSpaceSync, mountSync, statfsSync, unmountSync } from "./mounts";
export { accessSync, existsSync, statSync, statSync as lstatSync } from "./stats";
export { appendFileSync, copyFileSync, readFileSync, truncateSync, writeFileSync } from "./whole-files";

/** What goes with an imported WebAssembly module. Importing one needs none of it. */
export { exact, type Words } from "./int64";
export { Memory, type MemoryLimits } from "./memory";
export { Table, type TableLimits } from "./table";

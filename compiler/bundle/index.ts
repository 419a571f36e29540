export { crc32, unitHash } from "./checksums.js";
export { BundleError, bundleVersion } from "./format.js";
export { unitMetadata } from "./metadata.js";
export { type Bundle, type BundleUnit, isBundle, readBundle } from "./read.js";
export { type BundleOptions, writeBundle } from "./write.js";

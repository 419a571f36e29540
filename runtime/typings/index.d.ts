// Everything that a program may use without importing it. Check against this with `noLib`, and no other `types`.
/// <reference path="../../build/typings/lib.d.ts" />
/// <reference path="fetch.d.ts" />
/// <reference path="globals.d.ts" />
/// <reference path="import-meta.d.ts" />
/// <reference path="language.d.ts" />

//// module.exports is the default export
import f from "./m.cjs"; console.log(f(1), f.extra);
// @file m.cjs
module.exports = function (n) { return n + 1; }; module.exports.extra = 2;
//// properties of exports are named exports
import m, { a, b } from "./m.cjs"; console.log(a, b(), m.a);
// @file m.cjs
exports.a = 1; module.exports.b = () => 2;
//// this is exports
import m from "./m.cjs"; console.log(m);
// @file m.cjs
this.same = this === exports && exports === module.exports; this.arrow = (() => this)() === exports;
//// reassigning exports cuts the link
import m from "./m.cjs"; console.log(m);
// @file m.cjs
exports.a = 1; exports = { b: 2 }; exports.c = 3;
//// exports is declared again
import m from "./m.cjs"; console.log(m);
// @file m.cjs
var exports = module.exports = { a: 1 }; var module; exports.b = typeof module;
//// require runs a module when it is reached, once
import "./m.cjs";
// @file m.cjs
console.log("before"); const a = require("./a.cjs"); function later() { return require("./a.cjs"); } if (a.none) require("./b.cjs"); console.log(a === later());
// @file a.cjs
console.log("a");
// @file b.cjs
console.log("no");
//// a cycle sees partial exports
import "./a.cjs";
// @file a.cjs
exports.early = 1; const b = require("./b.cjs"); exports.late = 2; console.log(b.read());
// @file b.cjs
const a = require("./a.cjs"); console.log(Object.keys(a)); exports.read = () => a.late;
//// require of JSON
import m from "./m.cjs"; console.log(m);
// @file m.cjs
module.exports = require("./data.json").version;
// @file data.json
{ "version": "1.2.3" }
//// an error passes through require
import "./m.cjs";
// @file m.cjs
try { require("./bad.cjs"); } catch (e) { console.log(e.message); }
// @file bad.cjs
throw new Error("bad");
//// return at the top level
import m from "./m.cjs"; console.log(m);
// @file m.cjs
exports.a = 1; if (exports.a) return; exports.b = 2;
//// functions and vars are hoisted
import m from "./m.cjs"; console.log(m());
// @file m.cjs
module.exports = f; function f() { return "first"; } function f() { return [v, g()]; } var v = 1; var g = function () { return v++; };
//// a universal module wrapper
import m from "./m.cjs"; console.log(m.answer);
// @file m.cjs
(function (root, factory) { if (typeof define === "function" && define.amd) define([], factory); else if (typeof module === "object" && module.exports) module.exports = factory(); else root.lib = factory(); })(typeof self !== "undefined" ? self : this, function () { return { answer: 42 }; });
//// a local function named require
import m from "./m.cjs"; console.log(m);
// @file m.cjs
module.exports = (function (require) { return require("./not-a-file"); })(function (name) { return name.length; });
//// words that only strict mode reserves
import m from "./m.cjs"; console.log(m);
// @file m.cjs
var package = 1, interface = 2, static = 3; function f(public) { return public; } module.exports = [package + interface + static + f(4), 010, "\101"];
//// output of tsc
import m from "./m.cjs"; console.log(new m.B().hi(), m.v);
// @file m.cjs
"use strict";
var __extends = (this && this.__extends) || function (d, b) { Object.setPrototypeOf(d, b); function __() { this.constructor = d; } __.prototype = b.prototype; d.prototype = new __(); };
exports.B = exports.v = void 0;
var A = (function () { function A() { this.n = 1; } A.prototype.hi = function () { return this.n; }; return A; })();
var B = (function (_super) { __extends(B, _super); function B() { return (_super !== null && _super.apply(this, arguments)) || this; } return B; })(A);
exports.B = B;
Object.defineProperty(exports, "v", { enumerable: true, get: function () { return 2; } });
//// a package guards what may be missing
import m from "lib"; console.log(m);
// @file node_modules/lib/index.js
var found = "none"; try { found = require("not-installed"); } catch (e) {} function never() { return [new Proxy({}, {}), eval("1"), 1n, new Function("")]; } module.exports = [found, typeof never];
//// a package finds the global object through Function
import root from "lib"; console.log(root.Math === Math);
// @file node_modules/lib/index.js
module.exports = typeof window === "object" ? window : Function("return this")();
//// a function in a block of sloppy code
import m from "./m.cjs"; console.log(m);
// @file m.cjs
function f(c) { if (c) { function g() { return "yes"; } } else { function g() { return "no"; } } return g(); } module.exports = [f(true), f(false)];
//// this in a plain call of sloppy code
import m from "./m.cjs"; console.log(m);
// @file m.cjs
var root = (function () { return this; })(); var strict = (function () { "use strict"; return this; })(); module.exports = [root.Math === Math, strict];
//// an undeclared variable in sloppy code
import m from "./m.cjs"; console.log(m);
// @file m.cjs
function f() { for (index = 0; index < 2; index++); return index; } module.exports = f();

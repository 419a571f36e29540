// The built-ins. Their top-level code runs once, at build time, and the heap that it leaves is the ROM.
// The language's helpers come first, since everything after them is written in that language.
import "./core/classes";
import "./core/iteration";
import "./core/globals";
import "./core/helpers";
import "./core/errors";
import "./core/generator";
import "./core/combinators";
import "./core/async";
import "./core/async-generator";
import "./library";
import "./text";
import "./core/arguments";
import "./core/abort";
import "./core/console";
import "./core/modules/dynamic";
import "./core/loop";

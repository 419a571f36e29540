/** Defines the globals URL and URLSearchParams. The compiler imports it where a module names one. */
import { defineGlobals } from "./globals";
import { URLSearchParams } from "./search-params";
import { URL } from "./url";

defineGlobals({ URL, URLSearchParams });

export { URL, URLSearchParams };

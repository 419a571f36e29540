/** URL and URLSearchParams. A program gets them by naming them, with no import. */
export { URLSearchParams } from "./search-params";
export { URL } from "./url";

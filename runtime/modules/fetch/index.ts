/** fetch and its classes. A program gets them by naming them, with no import. docs/fetch.md describes them. */
export { fetch } from "./fetch";
export { Headers } from "./headers";
export { Request, Response } from "./messages";

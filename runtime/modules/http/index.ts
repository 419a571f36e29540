/** A small HTTP server for apps. docs/http.md describes it. */
export type { Server } from "../net/server";
export { type Handler, type ServeOptions, serve } from "./serve";

/** Services over the network: JSON-RPC 2.0 on TCP. docs/rpc.md describes it. */
export { connect } from "./client";
export { type RemoteServer, type ServeOptions, serve } from "./server";
export type { ClientOptions, RemoteDevice } from "./session";

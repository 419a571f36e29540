/** DeviceScript's sockets, fetch and MQTT. Each loads the module under it at its first use, to spare the heap. */
export { type FetchOptions, fetch, Headers, Response } from "./fetch";
export type { MQTTConnectOptions, MQTTConnectOptionsWill, MQTTMessage } from "./mqtt";
export { MQTTClient, MQTTState, startMQTTClient } from "./mqtt";
export { connect, Socket, type SocketConnectOptions, type SocketProto } from "./sockets";
export { URL } from "./url";

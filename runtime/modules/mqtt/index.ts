/** An MQTT 3.1.1 client, with the names of MQTT.js. docs/mqtt.md describes it. */
import { MqttClient } from "./client";
import type { ClientOptions } from "./options";

export type { Grant, MqttClient, MqttEvents } from "./client";
export { MqttError } from "./error";
export type { ClientOptions, PublishOptions, QoS } from "./options";
export type { Message, Payload } from "./packets";
export { matches } from "./topics";

/** Gives a client at once. It connects in the background, and keeps trying. */
export function connect(url: string, options: ClientOptions = {}): MqttClient {
  return new MqttClient(url, options);
}

/** Gives a client once it has connected, or rejects if the first attempt fails. From then on it reconnects by itself. */
export function connectAsync(url: string, options: ClientOptions = {}): Promise<MqttClient> {
  return new Promise((resolve, reject) => {
    const client = connect(url, options);
    const fail = (error: Error): void => {
      void client.endAsync(true);
      reject(error);
    };
    client.on("error", fail).once("connect", () => resolve(client.off("error", fail)));
  });
}

export default { connect, connectAsync };

/** An MQTT 3.1.1 client, with the names of MQTT.js. docs/mqtt.md describes it. */
import { MqttClient } from "./client";
import type { ClientOptions, Settings } from "./options";

export type { MqttClient } from "./client";
export { MqttError } from "./error";
export type { ClientOptions, ClientOptions as IClientOptions, PublishOptions, QoS, SubscribeOptions } from "./options";
export type { Message } from "./packets";
export type { Payload } from "./payload";
export type { Grant, MqttEvents } from "./session";
export { matches } from "./topics";

/** Gives a client at once. It connects in the background, and keeps trying. */
export function connect(broker: string | ClientOptions, options: ClientOptions = {}): MqttClient {
  return new MqttClient(broker, options);
}

/** Gives a client once it has connected, or rejects if the first attempt fails. From then on it reconnects by itself. */
export function connectAsync(broker: string | ClientOptions, options: ClientOptions = {}): Promise<MqttClient> {
  return new Promise((resolve, reject) => {
    const client = connect(broker, options);
    const { connectTimeout, reconnectPeriod } = client.options as Settings;
    const deadline = performance.now() + connectTimeout;
    const fail = (error: Error & { readonly code?: unknown }): void => {
      // An app starts before Wi-Fi is up.
      if (error.code === "ENETUNREACH" && reconnectPeriod && performance.now() < deadline) return;
      void client.endAsync(true);
      reject(error);
    };
    client.on("error", fail).once("connect", () => resolve(client.off("error", fail)));
  });
}

export default { connect, connectAsync };

// In a module of its own, the connection outlasts every reload of main.ts.
import { connect } from "chipscript/mqtt";

const broker = "mqtt://127.0.0.1:1883";

export const client = connect(broker, { will: { topic: "lamp/status", payload: "offline", retain: true } });
client.on("connect", () => client.publish("lamp/status", "online", { retain: true }));

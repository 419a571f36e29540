/** Publishes 0, 1, 2… at QoS 1 until it hears "stop". A number that the full queue refuses is tried again. */
export function streamOfNumbers(url: string): string {
  return `import { connect } from "chipscript/mqtt";
    const client = connect("${url}", { reconnectPeriod: 20 });
    client.on("offline", () => console.log("offline")).on("error", () => {});
    let accepted = 0, acknowledged = 0, isStopped = false;
    client.on("message", () => { isStopped = true; }).subscribe("stop", { qos: 1 });
    while (!isStopped) {
      for (let burst = 0; burst < 3; burst++) {
        if (client.queueFull) await client.publishAsync("numbers", "refused", { qos: 1 }).catch(({ code }) => console.log(code));
        else client.publishAsync("numbers", "" + accepted++, { qos: 1 }).then(() => acknowledged++);
      }
      await sleep(client.queueFull ? 20 : 1);
    }
    await client.endAsync();
    console.log(acknowledged === accepted ? "accepted " + accepted : "lost some");`;
}

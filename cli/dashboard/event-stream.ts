import type { ServerResponse } from "node:http";

const maxUnsentBytes = 4 << 20;

/** Begins server-sent events, and gives the function that sends one. A reader that has stopped reading is cut off. */
export function openEventStream(response: ServerResponse): (data: object) => void {
  response.writeHead(200, { "content-type": "text/event-stream" }).write("retry: 1000\n\n");
  return (data) => {
    if (response.writableLength > maxUnsentBytes) response.destroy();
    else response.write(`data: ${JSON.stringify(data)}\n\n`);
  };
}

// The LED over HTTP: curl -X PUT -d on http://127.0.0.1:8000/led
import { output, pins } from "chipscript/gpio";
import { serve } from "chipscript/http";

const led = output(pins.LED);

const { port } = await serve({ port: 8000 }, async (request) => {
  if (new URL(request.url).pathname !== "/led") return new Response("Try /led\n", { status: 404 });
  if (request.method === "PUT") led.write((await request.text()) === "on");
  return Response.json({ on: led.read() });
});
console.log(`Serving on port ${port}`);

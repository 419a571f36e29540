// Turns a rainbow around a ring of 12 WS2812s on GPIO 16.
import * as leds from "chipscript/leds";

const ring = leds.open(16, 12, { brightness: 0.25 });
let turn = 0;

setInterval(() => {
  for (let index = 0; index < ring.length; index++) ring.set(index, leds.hsv(turn + (360 * index) / ring.length));
  ring.show();
  turn = (turn + 3) % 360;
}, 20);

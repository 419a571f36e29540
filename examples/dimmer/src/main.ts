// A potentiometer's wiper on GPIO 3 dims the LED, and turns a servo on GPIO 5.
import * as adc from "chipscript/adc";
import { pins } from "chipscript/board";
import * as pwm from "chipscript/pwm";

const knob = adc.open(3, { samples: 16 });
const led = pwm.open(pins.LED, { hertz: 2000 });
const servo = pwm.open(5, { hertz: 50 });

setInterval(() => {
  const position = knob.read();
  // The eye is keener in the dark.
  led.write(position ** 2);
  servo.writeMicroseconds(1000 + 1000 * position);
}, 20);

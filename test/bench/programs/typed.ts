// Typed arrays: a moving average of samples, drawn into a gamma-corrected strip of LEDs.
const samples = new Int16Array(512);
const gamma = new Uint8Array(256);
const pixels = new Uint8Array(3 * 128);
for (let i = 0; i < gamma.length; i++) gamma[i] = (i * i) >> 8;

function draw(frame: number): number {
  for (let i = 0; i < samples.length; i++) samples[i] = ((i * 73 + frame * 19) % 2001) - 1000;
  for (let led = 0; led < 128; led++) {
    let sum = 0;
    for (let tap = 0; tap < 4; tap++) sum += samples[led * 4 + tap];
    const level = (sum + 4000) >> 5;
    pixels[led * 3] = gamma[level];
    pixels[led * 3 + 1] = gamma[255 - level];
    pixels[led * 3 + 2] = gamma[(level + frame) & 255];
  }
  let check = 0;
  for (let i = 0; i < pixels.length; i++) check = (check * 3 + pixels[i]) & 0xffff;
  return check;
}

let total = 0;
for (let frame = 0; frame < 600; frame++) total += draw(frame);
console.log(total);

export {};

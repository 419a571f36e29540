const taps = new Float32Array(32);
const signal = new Float32Array(512);
const filtered = new Float32Array(480);

function work(): number {
  for (let k = 0; k < 32; k++) taps[k] = (k * (31 - k) + 1) / 4096;
  let total = 0;
  for (let round = 0; round < 8; round++) {
    for (let i = 0; i < 512; i++) signal[i] = (((i * 37 + round) % 201) - 50) * 0.25;
    for (let i = 0; i < 480; i++) {
      let sum = 0;
      for (let k = 0; k < 32; k++) sum += taps[k] * signal[i + k];
      filtered[i] = sum;
    }
    for (let i = 0; i < 480; i++) total += (filtered[i] * 16) | 0;
  }
  return total >>> 0;
}

console.log(work());

export {};

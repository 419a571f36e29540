const taps = new StaticArray<f32>(32);
const signal = new StaticArray<f32>(512);
const filtered = new StaticArray<f32>(480);

export function work(): u32 {
  for (let k = 0; k < 32; k++) taps[k] = f32(k * (31 - k) + 1) / 4096;
  let total: u32 = 0;
  for (let round = 0; round < 8; round++) {
    for (let i = 0; i < 512; i++) signal[i] = f32(((i * 37 + round) % 201) - 50) * 0.25;
    for (let i = 0; i < 480; i++) {
      let sum: f32 = 0;
      for (let k = 0; k < 32; k++) sum += unchecked(taps[k] * signal[i + k]);
      filtered[i] = sum;
    }
    for (let i = 0; i < 480; i++) total += i32(filtered[i] * 16);
  }
  return total;
}

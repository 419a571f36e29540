// @memory-limit 24k

function swap(values: Float32Array, a: i32, b: i32): void {
  const held = unchecked(values[a]);
  values[a] = values[b];
  values[b] = held;
}

/** The discrete Fourier transform, in place. Both arrays have the same length, a power of two. */
export function fft(real: Float32Array, imaginary: Float32Array): void {
  const length = real.length;
  if (popcnt(length) !== 1 || imaginary.length !== length) throw new Error("The lengths must be one power of two");

  for (let index = 1, reversed = 0; index < length; index++) {
    let bit = length >> 1;
    for (; reversed & bit; bit >>= 1) reversed ^= bit;
    reversed |= bit;
    if (index < reversed) {
      swap(real, index, reversed);
      swap(imaginary, index, reversed);
    }
  }

  for (let half = 1; half < length; half <<= 1) {
    const stepCos = Mathf.cos(Mathf.PI / f32(half));
    const stepSin = -Mathf.sin(Mathf.PI / f32(half));
    let cos: f32 = 1;
    let sin: f32 = 0;
    for (let first = 0; first < half; first++) {
      for (let even = first; even < length; even += 2 * half) {
        const odd = even + half;
        const turnedReal = unchecked(real[odd] * cos - imaginary[odd] * sin);
        const turnedImaginary = unchecked(real[odd] * sin + imaginary[odd] * cos);
        real[odd] = real[even] - turnedReal;
        imaginary[odd] = imaginary[even] - turnedImaginary;
        real[even] += turnedReal;
        imaginary[even] += turnedImaginary;
      }
      const nextCos = cos * stepCos - sin * stepSin;
      sin = cos * stepSin + sin * stepCos;
      cos = nextCos;
    }
  }
}

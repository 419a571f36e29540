// Finds the tones in a signal with an FFT that is written in AssemblyScript. It runs in a heap of 48 KB.
import { fft } from "./fft.as";

const sampleRate = 8192;
const length = 1024;

const tone = (hertz: number, index: number): number => Math.sin((2 * Math.PI * hertz * index) / sampleRate);
const real = Float32Array.from({ length }, (_, index) => tone(440, index) + 0.25 * tone(1200, index));
const imaginary = new Float32Array(length);

fft(real, imaginary);

for (let bin = 1; bin < length / 2; bin++) {
  const amplitude = (2 * Math.hypot(real[bin], imaginary[bin])) / length;
  if (amplitude > 0.01) console.log(`${(bin * sampleRate) / length} Hz: ${amplitude.toFixed(2)}`);
}

// Each exported function is a native. On a board it is the C beside this file; in the simulator, the body here.
import type { Int } from "chipscript/native";

/** How strong one frequency is in up to 512 samples, in the samples' own units. */
export function amplitude(samples: Int16Array, hertz: Int, sampleRate: Int): number {
  if (samples.length < 1 || samples.length > 512) throw new Error("Give 1 to 512 samples");
  if (hertz <= 0 || hertz >= sampleRate / 2) throw new Error("The frequency must be below half the sample rate");
  let real = 0;
  let imaginary = 0;
  samples.forEach((sample, index) => {
    const angle = (2 * Math.PI * hertz * index) / sampleRate;
    real += sample * Math.cos(angle);
    imaginary += sample * Math.sin(angle);
  });
  return (2 * Math.hypot(real, imaginary)) / samples.length;
}

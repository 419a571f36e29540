// record.ts keeps the .wasm file that is written of this, with the section that holds its types.
export function amplify(name: string, samples: Float32Array, gain: f32): string {
  for (let i = 0; i < samples.length; i++) samples[i] *= gain;
  return `${name} ${samples.length}`;
}

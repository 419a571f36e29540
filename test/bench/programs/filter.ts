// Fractional arithmetic: a biquad low-pass over a noisy sensor signal.
class Biquad {
  private z1 = 0;
  private z2 = 0;

  step(x: number): number {
    const y = 0.0675 * x + this.z1;
    this.z1 = 0.135 * x + 1.143 * y + this.z2;
    this.z2 = 0.0675 * x - 0.4128 * y;
    return y;
  }
}

function energy(samples: number): number {
  const filter = new Biquad();
  let noise = 1;
  let sum = 0;
  for (let i = 0; i < samples; i++) {
    noise = (noise * 75 + 74) % 65537;
    const y = filter.step(20.5 + noise / 65537);
    sum += y * y;
  }
  return sum;
}

console.log(Math.floor(energy(250000) / 100));

export {};

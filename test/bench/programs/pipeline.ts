// Closures and array methods over records.
interface Reading {
  sensor: number;
  value: number;
}

function scaledSum(readings: Reading[], sensor: number, gain: number): number {
  return readings
    .filter((reading) => reading.sensor === sensor)
    .map((reading) => reading.value * gain)
    .reduce((sum, value) => sum + value, 0);
}

const readings: Reading[] = [];
for (let i = 0; i < 120; i++) readings.push({ sensor: i % 3, value: (i * 37) % 101 });
let total = 0;
for (let round = 0; round < 4000; round++) total += scaledSum(readings, round % 3, round % 7);
console.log(total);

export {};

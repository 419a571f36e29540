// Tells which key of a telephone is pressed, with the arithmetic in C. A microphone would supply the samples.
import { amplitude } from "./tone/tone.native";

const sampleRate = 8000;
const rows = [697, 770, 852, 941];
const columns = [1209, 1336, 1477];
const keys = "123456789*0#";

function press(key: string): Int16Array {
  const place = keys.indexOf(key);
  const wave = (hertz: number, index: number): number => 8000 * Math.sin((2 * Math.PI * hertz * index) / sampleRate);
  const [row = 0, column = 0] = [rows[Math.floor(place / columns.length)], columns[place % columns.length]];
  return Int16Array.from({ length: 400 }, (_, index) => wave(row, index) + wave(column, index));
}

function loudest(samples: Int16Array, tones: readonly number[]): number {
  const levels = tones.map((hertz) => amplitude(samples, hertz, sampleRate));
  return levels.indexOf(Math.max(...levels));
}

const heard = [..."42#"].map(press).map((samples) => {
  return keys[loudest(samples, rows) * columns.length + loudest(samples, columns)];
});
console.log(`heard ${heard.join("")}`);

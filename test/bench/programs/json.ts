// JSON both ways: a report is written, read back and summed.
interface Report {
  device: string;
  sequence: number;
  online: boolean;
  readings: { sensor: string; value: number }[];
}

function report(sequence: number): Report {
  const readings = ["temperature", "humidity", "pressure"].map((sensor, index) => ({
    sensor,
    value: ((sequence * 37 + index * 11) % 1000) / 4,
  }));
  return { device: `node-${sequence % 16}`, sequence, online: sequence % 5 !== 0, readings };
}

let total = 0;
for (let sequence = 0; sequence < 2000; sequence++) {
  const text = JSON.stringify(report(sequence));
  const received: Report = JSON.parse(text);
  total += text.length;
  if (received.online) for (const reading of received.readings) total += reading.value * 4;
}
console.log(total);

export {};

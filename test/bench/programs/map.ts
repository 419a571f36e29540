// Map and Set: counts by topic, and a window of message ids already seen.
const topics: string[] = [];
for (let i = 0; i < 40; i++) topics.push(`home/room${i % 8}/sensor${i}`);

function tally(messages: number): number {
  const counts = new Map<string, number>();
  const seen = new Set<number>();
  let repeats = 0;
  for (let i = 0; i < messages; i++) {
    const topic = topics[(i * 7) % topics.length];
    counts.set(topic, (counts.get(topic) ?? 0) + 1);
    const id = (i * 13) % 211;
    if (seen.has(id)) {
      seen.delete(id);
      repeats++;
    } else {
      seen.add(id);
    }
  }
  let weighted = 0;
  for (const [topic, count] of counts) weighted += topic.length * count;
  return weighted + repeats;
}

let total = 0;
for (let round = 0; round < 50; round++) total += tally(2000 + round);
console.log(total);

export {};

// Array loads and stores in tight loops.
function countPrimes(limit: number): number {
  const composite: boolean[] = [];
  for (let i = 0; i <= limit; i++) composite.push(false);
  let count = 0;
  for (let i = 2; i <= limit; i++) {
    if (composite[i]) continue;
    count++;
    for (let j = i + i; j <= limit; j += i) composite[j] = true;
  }
  return count;
}

let total = 0;
for (let round = 0; round < 200; round++) total += countPrimes(3000 + round);
console.log(total);

export {};

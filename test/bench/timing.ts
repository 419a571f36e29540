/** The median and the worst of `rounds` runs, in milliseconds, as a row of a table. */
export async function timeRounds(
  rounds: number,
  work: (round: number) => Promise<unknown>,
  pause?: () => Promise<unknown>,
) {
  const times: number[] = [];
  for (let round = 0; round < rounds; round++) {
    await pause?.();
    const start = performance.now();
    await work(round);
    times.push(performance.now() - start);
  }
  times.sort((a, b) => a - b);
  const rounded = (time = Number.NaN): number => Number(time.toFixed(1));
  return { "median ms": rounded(times[rounds >> 1]), "worst ms": rounded(times.at(-1)) };
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

export function rounded(value: number, decimals = 2): number {
  return Number(value.toFixed(decimals));
}

export function reportTarget(what: string, figure: number, bound: "at most" | "at least", target: number): void {
  const isMet = bound === "at most" ? figure <= target : figure >= target;
  console.log(`${isMet ? "met   " : "MISSED"} ${what}: ${rounded(figure)} (${bound} ${target})`);
}

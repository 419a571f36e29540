// Change the text and save: the device prints the new one, and the count goes on.
export function label(count: number): string {
  return `blink ${count}`;
}

/** Adds a line of the system's own to the device's log. */
export function note(text: string): void {
  console.error(`[system] ${text}`);
}

/** `option` is the one that chooses this port. */
export function describePortError(port: number, error: NodeJS.ErrnoException, option = "--port"): string {
  const cause =
    error.code === "EADDRINUSE" ? `Port ${port} is in use` : `Cannot listen on port ${port} (${error.code})`;
  return `${cause}. Choose another with ${option}, or let ${option} 0 pick a free one.`;
}

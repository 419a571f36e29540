export function defaultPort(scheme: string): string | undefined {
  if (scheme === "http" || scheme === "ws") return "80";
  return scheme === "https" || scheme === "wss" ? "443" : scheme === "ftp" ? "21" : undefined;
}

/** The standard's word for the schemes that it knows, and tidies more. */
export function isSpecial(scheme: string): boolean {
  return scheme === "file" || defaultPort(scheme) !== undefined;
}

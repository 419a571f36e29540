/** Keeps other sites out. The dashboard holds the device's key, and any page in the browser can send it requests. */
import type { IncomingMessage } from "node:http";

/** With any port, so that a forwarded one works. A name that a site has pointed at 127.0.0.1 is none of these. */
const loopbackHost = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

const policy = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "connect-src 'self'",
  "img-src data:",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
];

export const protectiveHeaders: Readonly<Record<string, string>> = {
  "content-security-policy": policy.join("; "),
  "cross-origin-opener-policy": "same-origin",
  "cross-origin-resource-policy": "same-origin",
  "x-content-type-options": "nosniff",
  "cache-control": "no-store",
};

/** Why the request may not be answered, if it may not. */
export function objectionTo({ headers, method }: IncomingMessage, path: string): string | undefined {
  const { host = "", origin, "sec-fetch-site": site = "none", "sec-fetch-dest": destination } = headers;
  if (!loopbackHost.test(host)) return "The dashboard answers only as 127.0.0.1 or localhost.";
  const isForeign = (origin !== undefined && origin !== `http://${host}`) || !["none", "same-origin"].includes(site);
  // A link may lead here, since the site that it is on gets to see nothing.
  const isVisit = method === "GET" && path === "/" && destination === "document";
  if (isForeign && !isVisit) return "The dashboard is closed to other sites.";
  // No browser sends this type to another origin without asking first, not even one that lacks the headers above.
  if (method === "POST" && headers["content-type"] !== "application/json") return "A body must be application/json.";
  return undefined;
}

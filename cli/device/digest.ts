import { createHash, randomBytes } from "node:crypto";

const user = "devs";

export function sha256Hex(data: string | Uint8Array): string {
  return createHash("sha256").update(data).digest("hex");
}

/** 128 random bits, in a form that needs no quoting in a shell or a URL. */
export function generateKey(): string {
  return randomBytes(16).toString("hex");
}

/** One nonce of HTTP Digest authentication (RFC 7616), which signs any number of requests. */
export class DigestSession {
  private count = 0;

  private constructor(
    private readonly realm: string,
    private readonly nonce: string,
    /** The request before was refused for its nonce, not for its key. */
    readonly stale: boolean,
  ) {}

  /** Reads a WWW-Authenticate header. Anything weaker than Digest with SHA-256 gives undefined. */
  static from(challenge = ""): DigestSession | undefined {
    const realm = /\brealm="([^"\\]*)"/.exec(challenge)?.[1];
    const nonce = /\bnonce="([^"\\]*)"/.exec(challenge)?.[1];
    if (!/^Digest .*\balgorithm="?SHA-256\b/i.test(challenge) || realm === undefined || !nonce) return undefined;
    return new DigestSession(realm, nonce, /\bstale="?true/i.test(challenge));
  }

  /** The Authorization header for one request. */
  sign(key: string, method: string, target: string): string {
    const count = (++this.count).toString(16).padStart(8, "0");
    const clientNonce = randomBytes(12).toString("hex");
    const secret = sha256Hex(`${user}:${this.realm}:${key}`);
    const response = sha256Hex(
      `${secret}:${this.nonce}:${count}:${clientNonce}:auth:${sha256Hex(`${method}:${target}`)}`,
    );
    return (
      `Digest username="${user}", realm="${this.realm}", nonce="${this.nonce}", uri="${target}", ` +
      `cnonce="${clientNonce}", nc=${count}, qop=auth, response="${response}", algorithm=SHA-256`
    );
  }
}

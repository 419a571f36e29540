/** DeviceScript's URL, which takes an address apart without normalising it. */
export class URL {
  username = "";
  password = "";
  search = "";
  hash = "";
  protocol: string;
  hostname: string;
  port: string;
  pathname: string;

  constructor(input: string | URL) {
    const text = typeof input === "string" ? input : input.href();
    const parts =
      /^([^:/?#]+:)\/\/(?:([^:/?#]*)(?::([^/?#]*))?@)?([^:/?#]*)(?::(\d*))?(\/[^?#]*)?(\?[^#]*)?(#.*)?$/s.exec(text);
    if (!parts) throw new TypeError(`invalid url: '${text}'`);
    [, this.protocol, this.username = "", this.password = "", this.hostname, this.port = ""] = parts;
    [this.pathname = "/", this.search = "", this.hash = ""] = parts.slice(6);
  }

  host(): string {
    return this.port ? `${this.hostname}:${this.port}` : this.hostname;
  }

  path(): string {
    return this.pathname + this.search;
  }

  href(): string {
    const login = this.username + (this.password && `:${this.password}`);
    return `${this.protocol}//${login && `${login}@`}${this.host()}${this.path()}${this.hash}`;
  }
}

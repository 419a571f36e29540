// X.509 certificates made on the spot, so that none is kept in the repository and none can expire there.
import { generateKeyPairSync, type KeyObject, randomBytes, sign } from "node:crypto";

export interface Identity {
  readonly name: string;
  readonly privateKey: KeyObject;
  /** As PEM. */
  readonly cert: string;
  readonly key: string;
}

function der(tag: number, ...parts: (Uint8Array | string)[]): Buffer {
  const content = Buffer.concat(parts.map((part) => Buffer.from(part)));
  const { length } = content;
  const size = length < 128 ? [length] : length < 256 ? [0x81, length] : [0x82, length >> 8, length & 255];
  return Buffer.concat([Buffer.of(tag, ...size), content]);
}

const sequence = (...parts: Uint8Array[]) => der(0x30, ...parts);
const oid = (hex: string) => der(6, Buffer.from(hex, "hex"));
const commonName = (name: string) => sequence(der(0x31, sequence(oid("550403"), der(12, name))));
const daysFromNow = (days: number) =>
  der(0x17, `${new Date(Date.now() + days * 864e5).toISOString().replace(/\D/g, "").slice(2, 14)}Z`);
const ecdsaWithSha256 = sequence(oid("2a8648ce3d040302"));

/** Without an issuer it is an authority. Otherwise it is for that host name, and "localhost" covers 127.0.0.1 too. */
export function issue(name: string, issuer?: Identity, validDays = 2): Identity {
  const { publicKey, privateKey } = generateKeyPairSync("ec", { namedCurve: "P-256" });
  const addresses = name === "localhost" ? [der(0x87, Buffer.of(127, 0, 0, 1))] : [];
  const extension = issuer
    ? sequence(oid("551d11"), der(4, sequence(der(0x82, name), ...addresses)))
    : sequence(oid("551d13"), der(4, sequence(der(1, Buffer.of(255)))));
  const content = sequence(
    der(0xa0, der(2, Buffer.of(2))),
    der(2, Buffer.of(1), randomBytes(8)),
    ecdsaWithSha256,
    commonName(issuer?.name ?? name),
    sequence(daysFromNow(-9), daysFromNow(validDays)),
    commonName(name),
    publicKey.export({ type: "spki", format: "der" }),
    der(0xa3, sequence(extension)),
  );
  const signature = der(3, Buffer.of(0), sign("sha256", content, issuer?.privateKey ?? privateKey));
  const lines = sequence(content, ecdsaWithSha256, signature)
    .toString("base64")
    .replace(/.{1,64}/g, "$&\n");
  return {
    name,
    privateKey,
    cert: `-----BEGIN CERTIFICATE-----\n${lines}-----END CERTIFICATE-----\n`,
    key: privateKey.export({ type: "pkcs8", format: "pem" }) as string,
  };
}

export const authority = issue("Test authority");
export const localhost = issue("localhost", authority);
/** For a program's source. */
export const ca = JSON.stringify(authority.cert);

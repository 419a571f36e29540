// An SSID is any 32 bytes. Where they are not UTF-8, each byte from 0x80 up stands as the lone surrogate 0xdc00 + byte,
// so that a name from a scan always leads back to the same bytes.

const escapeBase = 0xdc00;

export function ssidText(bytes: Uint8Array): string {
  const text = new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
  if (!text.includes("\ufffd")) return text;
  let escaped = "";
  for (const byte of bytes) escaped += String.fromCharCode(byte < 0x80 ? byte : escapeBase + byte);
  return escaped;
}

export function ssidBytes(text: string): Uint8Array {
  const bytes: number[] = [];
  for (const character of text) {
    const byte = character.charCodeAt(0) - escapeBase;
    if (byte >= 0x80 && byte <= 0xff) bytes.push(byte);
    else bytes.push(...new TextEncoder().encode(character));
  }
  return new Uint8Array(bytes);
}

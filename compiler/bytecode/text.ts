/** CESU-8: UTF-8, but with each UTF-16 unit encoded on its own, so that lone surrogates survive. */
export function encodeText(text: string): Uint8Array {
  const bytes = new Uint8Array(textSize(text));
  let size = 0;
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    if (unit < 0x80) bytes[size++] = unit;
    else {
      if (unit < 0x800) bytes[size++] = 0xc0 | (unit >> 6);
      else {
        bytes[size++] = 0xe0 | (unit >> 12);
        bytes[size++] = 0x80 | ((unit >> 6) & 0x3f);
      }
      bytes[size++] = 0x80 | (unit & 0x3f);
    }
  }
  return bytes;
}

export function textSize(text: string): number {
  let size = text.length;
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    if (unit >= 0x80) size += unit < 0x800 ? 1 : 2;
  }
  return size;
}

export function decodeText(bytes: Uint8Array): string {
  let text = "";
  let at = 0;
  const continuation = () => (bytes[at++] ?? 0) & 0x3f;
  while (at < bytes.length) {
    let unit = bytes[at++] as number;
    if (unit >= 0xe0) unit = ((unit & 0x0f) << 12) | (continuation() << 6) | continuation();
    else if (unit >= 0x80) unit = ((unit & 0x1f) << 6) | continuation();
    text += String.fromCharCode(unit);
  }
  return text;
}

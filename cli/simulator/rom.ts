/** rom.bin holds the image's size as a 32-bit word, the image, and its relocation bits. */
export interface Rom {
  /** The built-ins' heap, as it would stand at address 0. */
  readonly image: Uint8Array;
  /** One bit for each word of the image, set where the word is an offset into it. */
  readonly relocations: Uint8Array;
}

export function encodeRom({ image, relocations }: Rom): Uint8Array {
  const size = Buffer.alloc(4);
  size.writeUInt32LE(image.length);
  return Buffer.concat([size, image, relocations]);
}

export function decodeRom(file: Buffer): Rom {
  const end = 4 + file.readUInt32LE(0);
  return { image: file.subarray(4, end), relocations: file.subarray(end) };
}

// The URL standard's percent-encoding. Each set is what it escapes beyond controls and what is not ASCII.
export const fragmentSet = ' "<>`';
export const querySet = ' "#<>';
export const pathSet = ' "#<>?`{}';
export const userSet = ' "#<>?`{}/:;=@[\\]^|';

export function encode(text: string, set: string): string {
  let result = "";
  for (const character of text.toWellFormed()) {
    if (character >= " " && character <= "~" && !set.includes(character)) result += character;
    else result += character === "'" ? "%27" : encodeURIComponent(character);
  }
  return result;
}

export function encodeForm(text: string): string {
  const escaped = encodeURIComponent(text.toWellFormed()).replaceAll("%20", "+");
  return escaped.replace(/[!'()~]/g, (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`);
}

/** Unlike decodeURIComponent, it leaves a stray "%" alone and mends what is not UTF-8. */
export function decode(text: string): string {
  if (!text.includes("%")) return text;
  return text.replace(/(?:%[\da-f]{2})+/gi, (run) => {
    const bytes = Uint8Array.from(run.slice(1).split("%"), (digits) => Number.parseInt(digits, 16));
    return new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
  });
}

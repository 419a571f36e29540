/** Undefined if a code point is above 255. */
export declare function base64Encode(text: string): string | undefined;
/** False for a character that is out of place, and null for an impossible length. */
export declare function base64Decode(text: string): string | false | null;

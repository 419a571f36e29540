/** Escapes all but letters, digits, `_` and `kept`: as bytes of UTF-8 or, with `legacy`, as units of UTF-16. */
export declare function percentEncode(text: string, kept: string, legacy: boolean): string;

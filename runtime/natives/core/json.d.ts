/** JSON.parse without a reviver. Uses no stack, however deep the text nests. */
export declare function jsonParse(text: string): unknown;
export declare function jsonQuote(text: string): string;

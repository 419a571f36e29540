/** JSON.parse without a reviver. Uses no stack, however deep the text nests. */
export declare function jsonParse(text: string): unknown;
export declare function jsonQuote(text: string): string;
/** JSON.stringify without a replacer, or undefined if the value is not plain data of little depth. */
export declare function jsonStringifyPlain(value: unknown, gap: string, hookName: string): string | undefined;

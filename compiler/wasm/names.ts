const reserved = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return
  static super switch this throw true try typeof var void while with yield undefined`.split(/\s+/),
);

/** Whether generated code can declare this name. Its own names start with a dollar sign. */
export function isPlainName(name: string): boolean {
  return /^[A-Za-z_][\w$]*$/.test(name) && !reserved.has(name);
}

/** A string literal that is safe on one line. */
export function quote(text: string): string {
  return JSON.stringify(text).replace(/[\u2028\u2029]/g, (separator) => `\\u${separator.charCodeAt(0).toString(16)}`);
}

/** The name that an export is declared under, and the statement that exports it. */
export function exportAs(name: string, position: number): [local: string, statement: string] {
  const local = isPlainName(name) ? name : `$export${position}`;
  return [local, `export { ${local === name ? name : `${local} as ${quote(name)}`} };`];
}

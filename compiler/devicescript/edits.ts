import type { TextWithSchemas } from "../services/index.js";

interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Changes to a text that move no line. Make them from the outside in: those at one place then nest. */
export class Edits {
  readonly #closings: Edit[] = [];
  readonly #others: Edit[] = [];

  constructor(private readonly original: string) {}

  wrap(start: number, end: number, before: string, after: string): void {
    this.replace(start, start, before);
    this.#closings.push({ start: end, end, text: after });
  }

  replace(start: number, end: number, text: string): void {
    const lineBreaks = this.original.slice(start, end).replace(/[^\r\n]/g, "");
    this.#others.push({ start, end, text: text + lineBreaks });
  }

  apply(): Omit<TextWithSchemas, "problems"> {
    const edits = [...this.#closings.toReversed(), ...this.#others].sort((a, b) => a.start - b.start);
    let text = "";
    let copied = 0;
    for (const edit of edits) {
      text += this.original.slice(copied, edit.start) + edit.text;
      copied = edit.end;
    }
    const undo = (offset: number, edit: Edit): number =>
      offset > edit.start ? Math.max(edit.start, offset - edit.text.length + edit.end - edit.start) : offset;
    return { text: text + this.original.slice(copied), originalOffset: (offset) => edits.reduce(undo, offset) };
  }
}

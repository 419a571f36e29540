import type ts from "typescript";
import type { Diagnostic, SourceModule } from "../../api.js";

export interface LineAndColumn {
  readonly line: number;
  readonly column: number;
}

/** Where a rewritten text came from. */
export interface Origin {
  readonly file: ts.SourceFile;
  /** The offset in `file` of an offset in the rewritten text. */
  offsetOf(offset: number): number | undefined;
}

/** A parsed module. It reports positions in the text that the user wrote, even if `file` is a rewriting of that. */
export class Source {
  readonly id: string;
  readonly commonjs: boolean;
  /** Code that the user cannot change: what it cannot do throws when reached, and does not stop the build. */
  readonly thirdParty: boolean;

  constructor(
    module: SourceModule,
    readonly file: ts.SourceFile,
    /** Whether unused imports may be types. */
    readonly typescript: boolean,
    private readonly origin?: Origin,
  ) {
    this.id = module.id;
    this.commonjs = module.commonjs === true;
    this.thirdParty = /(^|\/)node_modules\//.test(module.id);
  }

  /** Counted from 1. Undefined in code that a rewriting added. */
  locate(offset: number): LineAndColumn | undefined {
    const original = this.origin ? this.origin.offsetOf(offset) : offset;
    if (original === undefined) return undefined;
    const { line, character } = (this.origin?.file ?? this.file).getLineAndCharacterOfPosition(original);
    return { line: line + 1, column: character + 1 };
  }

  diagnose(node: ts.Node, message: string): Diagnostic {
    const start = node.getStart(this.file);
    if (this.origin) return { file: this.id, start: this.origin.offsetOf(start) ?? 0, length: 1, message };
    return { file: this.id, start, length: Math.max(1, node.end - start), message };
  }
}

// The part of AssemblyScript's API that the worker uses. Its own typings redeclare globals such as `console`.

export interface Range {
  readonly source: { readonly normalizedPath: string; readonly text: string };
  readonly start: number;
  readonly end: number;
}

export interface Type {
  readonly isManaged: boolean;
  readonly isNullableReference: boolean;
  getClass(): Class | null;
}

export interface DeclaredElement {
  readonly name: string;
  readonly declaration: { readonly range: Range };
  readonly identifierNode: { readonly range: Range };
  readonly isDeclaredInLibrary: boolean;
  readonly members: ReadonlyMap<string, DeclaredElement> | null;
}

export interface Class extends DeclaredElement {
  readonly id: number;
  readonly prototype: DeclaredElement;
  readonly typeArguments: readonly Type[] | null;
}

export interface Global extends DeclaredElement {
  readonly type: Type;
}

export interface FunctionInstance extends DeclaredElement {
  readonly typeArguments: readonly Type[] | null;
  readonly signature: {
    readonly parameterTypes: readonly Type[];
    readonly returnType: Type;
    readonly requiredParameters: number;
    readonly hasRest: boolean;
  };
  getParameterName(index: number): string;
}

export interface FunctionPrototype extends DeclaredElement {
  readonly instances: ReadonlyMap<string, FunctionInstance> | null;
}

export interface File {
  readonly source: Range["source"];
  readonly exports: ReadonlyMap<string, DeclaredElement> | null;
  readonly exportsStar: readonly File[] | null;
}

export interface Program {
  readonly filesByName: ReadonlyMap<string, File>;
  readonly moduleImports: ReadonlyMap<string, ReadonlyMap<string, DeclaredElement>>;
}

export interface Options {
  readonly stderr: { write(chunk: Uint8Array | string): void };
  /** Classes, whose instances the compiler gives `program` and `binaryen`. */
  readonly transforms: readonly (new () => object)[];
  listFiles(): null;
  readFile(name: string, folder: string): Promise<string | null>;
  writeFile(name: string, contents: Uint8Array | string): void;
  reportDiagnostic(diagnostic: { category: number; code: number; message: string; range: Range | null }): void;
}

export interface Compiler {
  main(args: string[], options: Options): Promise<{ error: Error | null }>;
}

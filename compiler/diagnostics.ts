/** Everything that the front end can say about a program, apart from what TypeScript's parser says. */

const bigIntAdvice = "Use a number, which is exact up to 2^53, or a Uint8Array for longer values.";

/** The globals that are left out, with what to use instead. */
export const leftOutGlobals: ReadonlyMap<string, string> = new Map([
  ["eval", "eval is not supported: the device has no compiler. Use JSON.parse for data, or a table of functions."],
  ["Function", "new Function is not supported: the device has no compiler. Write a function or a closure instead."],
  ["Proxy", "Proxy is not supported. Use getters and setters (Object.defineProperty), a class or a Map instead."],
  ["Intl", "Intl is not supported. Format with toFixed, padStart and Date's toISOString instead."],
  ["BigInt", `BigInt is not supported. ${bigIntAdvice}`],
  ["BigInt64Array", "BigInt64Array is not supported. Use a Float64Array, or an Int32Array of halves, instead."],
  ["BigUint64Array", "BigUint64Array is not supported. Use a Float64Array, or a Uint32Array of halves, instead."],
]);

export const messages = {
  // Left out
  bigIntLiteral: `BigInt literals are not supported. ${bigIntAdvice}`,
  withStatement: "The 'with' statement is not supported. Name the object in each access, or destructure it instead.",
  jsx: "JSX is not supported. Call the functions that build your elements instead.",
  regExpSetsFlag: "The regular expression flag 'v' is not supported. Use the flag 'u' instead.",
  computedImport:
    "import() needs a literal path, so that the module can be bundled. Write one import() for each module.",
  computedRequire: "require needs a literal path, so that the module can be bundled.",
  importRequire: "'import … = require(…)' is CommonJS. Use 'import name from \"…\"' instead.",
  exportEquals: "'export =' is CommonJS. Use 'export default' instead.",
  deferredImport: "'import defer' is not supported. Use import() instead.",
  unknownSyntax: (kind: string) => `This syntax (${kind}) is not part of ES2023 or TypeScript.`,
  notRewritten:
    "This module's decorators or 'using' declarations cannot be compiled. Build it without --no-check to see why.",
  tooDeep: "This module nests expressions or statements too deeply to compile. Split the deepest into smaller ones.",

  // Declarations
  redeclared: (name: string) => `Identifier '${name}' has already been declared.`,
  duplicateParameter: (name: string) => `Duplicate parameter name '${name}'.`,
  reservedWord: (name: string) => `'${name}' is a reserved word in a module. Choose another name.`,
  restrictedName: (name: string) => `'${name}' cannot be declared or assigned in a module. Choose another name.`,
  constWithoutInitializer: "Missing initializer in const declaration.",
  patternWithoutInitializer: "Missing initializer in destructuring declaration.",
  emptyDeclaration: "A declaration needs at least one variable.",
  declarationAsBody: "A declaration cannot be the whole body of a statement. Put it in a block.",
  loopDeclaration: "A for…in or for…of loop declares exactly one variable, without an initializer.",
  restNotLast: "A rest element must be last, with no comma after it.",
  restWithInitializer: "A rest element cannot have an initializer.",
  objectRestTarget: "An object's rest element must be a variable or a property, not a pattern.",
  useStrictWithParameters: "'use strict' is not allowed in a function with default, rest or destructured parameters.",
  getterParameters: "A getter takes no parameters.",
  setterParameters: "A setter takes exactly one parameter, which is not a rest parameter.",
  missingBody: "This function needs a body.",

  // Statements
  illegalBreak: "'break' must be inside a loop or a switch.",
  illegalContinue: "'continue' must be inside a loop.",
  undefinedLabel: (name: string) => `Undefined label '${name}'.`,
  labelNotLoop: (name: string) => `'continue' needs the label of a loop, and '${name}' is not one.`,
  duplicateLabel: (name: string) => `Label '${name}' has already been declared.`,
  illegalReturn: "'return' must be inside a function.",
  duplicateDefault: "A switch can have only one default clause.",
  catchInitializer: "A catch variable cannot have an initializer.",
  throwWithoutValue: "'throw' needs a value on the same line.",

  // Expressions
  invalidTarget: "Invalid assignment target: it must be a variable or a property.",
  shorthandInitializer: "'name = value' in an object literal is only valid in a pattern. Did you mean ':'?",
  duplicateProto: "An object literal can set __proto__ only once.",
  deleteVariable: "A variable cannot be deleted. Only properties can.",
  deletePrivate: "A private field cannot be deleted.",
  mixedCoalescing: "'??' cannot be mixed with '||' or '&&' without parentheses.",
  taggedOptionalChain: "A tagged template cannot be part of an optional chain.",
  illegalAwait: "'await' is only valid in async functions and at the top level of an ES module.",
  illegalYield: "'yield' is only valid in the body of a generator.",
  illegalArguments: "'arguments' is not allowed in a class field or a static block.",
  illegalNewTarget: "'new.target' is only valid inside a function or a class.",
  illegalImportMeta: "'import.meta' is only valid in an ES module.",
  unknownMetaProperty: (text: string) => `'${text}' does not exist. Only new.target and import.meta do.`,
  illegalSuperCall: "'super()' is only valid in the constructor of a class that extends another.",
  illegalSuperProperty: "'super' is only valid inside a method, a constructor or a class field.",
  invalidRegExp: (reason: string) => `${reason}.`,

  // Classes
  duplicateConstructor: "A class can have only one constructor.",
  specialConstructor: "A constructor cannot be a field, an accessor, a generator, async or private.",
  staticPrototype: "A class cannot have a static member named 'prototype'.",
  manyParents: "A class extends exactly one other.",
  unnamedClass: "A class declaration needs a name.",
  undeclaredPrivate: (name: string) => `Private field '${name}' must be declared in an enclosing class.`,
  misplacedPrivate: (name: string) => `'${name}' is only valid after a dot, before 'in', or as a class member's name.`,

  // Modules
  nestedModuleSyntax: "Imports and exports must be at the top level of a module.",
  moduleSyntaxInCommonJs: "A CommonJS module cannot use import or export. Use require and module.exports.",
  duplicateExport: (name: string) => `Duplicate export of '${name}'.`,
  undefinedExport: (name: string) => `Export '${name}' is not defined in this module.`,
  missingExport: (name: string, id: string) => `The module ${id} has no export named '${name}'.`,
  invalidJson: (reason: string) => `Invalid JSON: ${reason}.`,
  mergedNamespaceValue: "In a merged program, a namespace import can only be used as 'namespace.member'.",
  mergedFormat: (what: string) => `A merged program cannot use ${what}.`,
  nativeAsValue: (name: string) => `The native '${name}' can only be called, without spread. Wrap it in a function.`,
  unknownNative: (name: string) => `There is no core native or intrinsic named '${name}'.`,
  builtInsOnly: (specifier: string) => `Only the built-ins may import ${specifier}.`,
  intrinsicArguments: (name: string, count: number) => `The intrinsic '${name}' takes ${count} arguments.`,
} as const;

/** The messages of errors that compiled code throws, worded as V8 words them. */
export const thrown = {
  constantAssignment: "Assignment to constant variable.",
  superCalledTwice: "Super constructor may only be called once",
  deleteSuper: "Unsupported reference to 'super'",
  privateMethodWrite: (name: string) => `Private method '${name}' is not writable`,
  noPrivateGetter: (name: string) => `'${name}' was defined without a getter`,
  noPrivateSetter: (name: string) => `'${name}' was defined without a setter`,
} as const;

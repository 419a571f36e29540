/** Reads doc comments from the text, since the checker's parser skips them for speed. */
import ts from "typescript";

export interface DocComment {
  readonly description?: string;
  readonly returns?: string;
  readonly parameters: ReadonlyMap<string, string>;
}

/** The comment of `const x = …` stands before the statement. */
function commentedNode(node: ts.Node): ts.Node {
  if (ts.isVariableDeclaration(node) && ts.isVariableStatement(node.parent.parent)) return node.parent.parent;
  return node;
}

function commentBefore(node: ts.Node): string {
  const { text } = node.getSourceFile();
  // One on the same line as what comes before counts as trailing that.
  const ranges = [
    ...(ts.getTrailingCommentRanges(text, node.pos) ?? []),
    ...(ts.getLeadingCommentRanges(text, node.pos) ?? []),
  ];
  const comment = ranges.map(({ pos, end }) => text.slice(pos, end)).findLast((each) => /^\/\*\*[^/]/.test(each));
  return comment?.slice(3, -2).replace(/^\s*\*/gm, "") ?? "";
}

export function readDocComment(node: ts.Node | undefined): DocComment {
  const comment = node ? commentBefore(commentedNode(node)) : "";
  const [description, ...tags] = ` ${comment}`.split(/\s@(?=\w)/).map((part) => part.replace(/\s+/g, " ").trim());
  const parameters = tags.flatMap((tag): [string, string][] => {
    const [, name, text] = /^param (?:\{.*?\} )?\[?([\w$]+)\S* (?:- )?(.+)/.exec(tag) ?? [];
    return name && text ? [[name, text]] : [];
  });
  const returns = tags.map((tag) => /^returns? (.+)/.exec(tag)?.[1]).find(Boolean);
  return { description: description || undefined, returns, parameters: new Map(parameters) };
}

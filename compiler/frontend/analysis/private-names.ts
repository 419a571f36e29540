/** A private field is a property under a private key. Private methods and accessors share one such key, the brand. */
import ts from "typescript";
import { messages } from "../../diagnostics.js";
import { isStatic } from "../syntax.js";
import type { Binding, ClassInfo, PrivateName } from "./model.js";
import type { Walker } from "./walker.js";

function roleOf(member: ts.ClassElement): "method" | "getter" | "setter" {
  return ts.isGetAccessor(member) ? "getter" : ts.isSetAccessor(member) ? "setter" : "method";
}

/** Where the closure of a private method or accessor is kept. */
export function privateFunctionBinding(info: ClassInfo, member: ts.ClassElement): Binding | undefined {
  if (!member.name || !ts.isPrivateIdentifier(member.name)) return undefined;
  return info.privateNames.get(member.name.text)?.[roleOf(member)];
}

function completesAccessor(name: PrivateName, member: ts.ClassElement): boolean {
  return (
    ts.isAccessor(member) && !name.field && !name.method && !name[roleOf(member)] && name.static === isStatic(member)
  );
}

export function declarePrivateNames(walker: Walker, info: ClassInfo): void {
  const newKey = (text: string): Binding => {
    const key = walker.internal(text);
    if (info.scope.runsOnce) key.storage = "privateName";
    walker.initialize(key);
    info.privateKeys.push(key);
    return key;
  };
  const brandFor = (member: ts.ClassElement, text: string): Binding => {
    const which = isStatic(member) ? "staticBrand" : "brand";
    info[which] ??= newKey(text);
    return info[which];
  };
  for (const member of info.members) {
    if (!member.name || !ts.isPrivateIdentifier(member.name)) continue;
    const { text } = member.name;
    const field = ts.isPropertyDeclaration(member);
    let name = info.privateNames.get(text);
    if (name && !completesAccessor(name, member)) walker.error(member.name, messages.redeclared(text));
    name ??= { text, field, static: isStatic(member), key: field ? newKey(text) : brandFor(member, text) };
    if (!field) name[roleOf(member)] = walker.internal(text);
    info.privateNames.set(text, name);
  }
}

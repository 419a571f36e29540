/**
 * A class is evaluated in this order: its parent, every computed key, the constructor, the methods, and the static
 * fields and blocks. Those last are part of the surrounding function, and the other fields part of the constructor.
 */
import ts from "typescript";
import { messages } from "../../diagnostics.js";
import { hasModifier, isStatic, Kind, literalKey, parameterProperties, parentClass, realMembers } from "../syntax.js";
import { checkIdentifier, declareLexical } from "./declare.js";
import { implicitBinding, inFunction, visitFunction, visitFunctionBody, visitParameters } from "./functions.js";
import { Binding, type ClassInfo, FunctionInfo } from "./model.js";
import { exportDeclaration } from "./modules.js";
import { visitPropertyName } from "./patterns.js";
import { declarePrivateNames, privateFunctionBinding } from "./private-names.js";
import { sealed, type Visitors, type Walker } from "./walker.js";

export function visitPrivateName(walker: Walker, node: ts.PrivateIdentifier): void {
  const name = walker.place.classes.findLast((info) => info.privateNames.has(node.text))?.privateNames.get(node.text);
  if (!name) {
    walker.error(node, messages.undeclaredPrivate(node.text));
    return;
  }
  walker.analysis.privateNames.set(node, name);
  for (const binding of [name.key, name.method, name.getter, name.setter]) walker.use(binding);
}

function checkMembers(walker: Walker, info: ClassInfo): void {
  const [, second] = info.members.filter(ts.isConstructorDeclaration);
  if (second) walker.error(second, messages.duplicateConstructor);
  const parents = info.node.heritageClauses?.filter((clause) => clause.token === Kind.ExtendsKeyword) ?? [];
  for (const clause of parents) {
    if (clause !== parents[0] || clause.types.length !== 1) walker.error(clause, messages.manyParents);
  }
  for (const member of info.members) {
    const key = member.name && literalKey(member.name);
    const misnamed = key === "constructor" && (!isStatic(member) || ts.isPropertyDeclaration(member));
    const asyncConstructor = ts.isConstructorDeclaration(member) && hasModifier(member, Kind.AsyncKeyword);
    if (misnamed || asyncConstructor || key === "#constructor") walker.error(member, messages.specialConstructor);
    if (key === "prototype" && isStatic(member)) walker.error(member, messages.staticPrototype);
  }
}

function findSuperCalls(node: ts.Node, found: ts.CallExpression[]): ts.CallExpression[] {
  if (ts.isCallExpression(node) && node.expression.kind === Kind.SuperKeyword) found.push(node);
  ts.forEachChild(node, (child) => {
    if (!ts.isConstructorDeclaration(child)) findSuperCalls(child, found);
  });
  return found;
}

function visitFields(walker: Walker, info: ClassInfo): void {
  const self = walker.place.receiver.this;
  const receiver = { this: self, home: info.prototype, inClassInitializer: true };
  walker.within({ ...sealed, scope: info.scope }, () => {
    // The initialisers see the class's scope but not the parameters, although they run in the constructor.
    walker.within({ scope: walker.newScope("block"), receiver }, () => {
      const { allReferences } = walker.analysis;
      walker.use(info.brand);
      for (const field of info.fields) {
        if (ts.isPrivateIdentifier(field.name)) visitPrivateName(walker, field.name);
        walker.use(info.computedKeys.get(field));
        const before = allReferences.length;
        walker.visit(field.initializer);
        // An arrow that is the whole initialiser cannot run before the object is complete.
        if (field.initializer && ts.isArrowFunction(field.initializer)) continue;
        info.fieldsUseThis ||= allReferences.slice(before).some(({ binding }) => binding === self);
      }
    });
  });
}

function visitParameterProperties(walker: Walker, info: ClassInfo): void {
  for (const parameter of parameterProperties(info.constructorFunction.node as ts.ConstructorDeclaration)) {
    walker.use(walker.analysis.declarations.get(parameter.name), parameter);
  }
}

export function visitSuperCall(walker: Walker, node: ts.CallExpression): void {
  const { function: owner, this: self } = walker.place.receiver;
  const info = owner?.class;
  if (!owner || !info?.derived) {
    walker.error(node.expression, messages.illegalSuperCall);
    return;
  }
  walker.analysis.superCalls.set(node.expression, info);
  walker.use(implicitBinding(walker, owner, "callee"));
  walker.use(implicitBinding(walker, owner, "new.target"));
  if (node === info.plainSuperCall) {
    walker.initialize(self);
    visitFields(walker, info);
  } else {
    walker.use(self, node.expression, true);
    walker.use(info.initializer?.binding);
  }
  visitParameterProperties(walker, info);
}

function visitConstructor(walker: Walker, info: ClassInfo): void {
  const owner = info.constructorFunction;
  const { node } = owner;
  if (node && info.derived) {
    const [call, another] = findSuperCalls(node, []);
    if (call && !another && ts.isExpressionStatement(call.parent) && call.parent.parent === node.body) {
      info.plainSuperCall = call;
    } else {
      const initializer = {
        function: new FunctionInfo(undefined, walker.place.function),
        binding: walker.internal("fields"),
      };
      info.initializer = initializer;
      inFunction(walker, initializer.function, info.prototype, () => visitFields(walker, info));
      walker.initialize(initializer.binding);
    }
  }
  inFunction(walker, owner, info.prototype, () => {
    if (node && info.derived) {
      const self = implicitBinding(walker, owner, "this");
      self.kind = "this";
      self.initializedAt = Number.POSITIVE_INFINITY;
      // Every way out of the constructor returns it.
      walker.use(self);
    } else {
      visitFields(walker, info);
    }
    if (!node) return;
    visitParameters(walker, node);
    if (!info.derived) visitParameterProperties(walker, info);
    visitFunctionBody(walker, node);
  });
}

function visitMembers(walker: Walker, info: ClassInfo): void {
  for (const member of info.members) {
    if (!member.name || ts.isPrivateIdentifier(member.name)) continue;
    visitPropertyName(walker, member.name);
    if (!ts.isComputedPropertyName(member.name) || !ts.isPropertyDeclaration(member)) continue;
    const key = walker.internal("key");
    info.computedKeys.set(member, key);
    walker.initialize(key);
  }
  visitConstructor(walker, info);
  for (const binding of [info.object, info.ownName, info.prototype]) walker.initialize(binding);
  for (const member of info.members) {
    if (!ts.isMethodDeclaration(member) && !ts.isAccessor(member)) continue;
    const method = visitFunction(walker, member, isStatic(member) ? info.object : info.prototype);
    const binding = privateFunctionBinding(info, member);
    if (binding) binding.holds = method;
    walker.initialize(binding);
  }
  walker.within({ ...sealed, receiver: { this: info.object, home: info.object, inClassInitializer: true } }, () => {
    walker.use(info.staticBrand);
    for (const member of info.members) {
      if (ts.isClassStaticBlockDeclaration(member)) {
        walker.inScope("body", member.body, () => walker.visitStatements(member.body.statements));
      } else if (ts.isPropertyDeclaration(member) && isStatic(member)) {
        if (ts.isPrivateIdentifier(member.name)) visitPrivateName(walker, member.name);
        walker.use(info.computedKeys.get(member));
        walker.visit(member.initializer);
      }
    }
  });
}

function visitClass(walker: Walker, node: ts.ClassLikeDeclaration): void {
  walker.inScope("class", node, (scope) => {
    const members = realMembers(node);
    const parent = parentClass(node);
    const constructorFunction = new FunctionInfo(members.find(ts.isConstructorDeclaration), walker.place.function);
    const ownName = node.name && new Binding(node.name.text, "const", scope);
    if (node.name && ts.isClassExpression(node)) checkIdentifier(walker, node.name, true);
    if (ownName) {
      scope.bindings.set(ownName.name, ownName);
      ownName.holds = constructorFunction;
    }
    const info: ClassInfo = {
      node,
      scope,
      members,
      constructorFunction,
      ownName,
      derived: parent !== undefined,
      fields: members.filter(ts.isPropertyDeclaration).filter((field) => !isStatic(field)),
      object: walker.internal("class"),
      prototype: walker.internal("prototype"),
      privateNames: new Map(),
      privateKeys: [],
      computedKeys: new Map(),
      fieldsUseThis: false,
    };
    constructorFunction.class = info;
    walker.analysis.classes.set(node, info);
    checkMembers(walker, info);
    walker.visit(parent);
    declarePrivateNames(walker, info);
    walker.within({ sloppy: false, classes: [...walker.place.classes, info] }, () => visitMembers(walker, info));
  });
}

function visitClassDeclaration(walker: Walker, node: ts.ClassDeclaration): void {
  if (!node.name && !hasModifier(node, Kind.DefaultKeyword)) walker.error(node, messages.unnamedClass);
  const binding = node.name ? declareLexical(walker, node.name, "class") : walker.internal("default");
  walker.analysis.declarations.set(node, binding);
  visitClass(walker, node);
  walker.initialize(binding);
  exportDeclaration(walker, node, binding);
}

export const classVisitors: Visitors = {
  [Kind.ClassDeclaration]: visitClassDeclaration,
  [Kind.ClassExpression]: visitClass,
};

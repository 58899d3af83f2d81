// Making a name denote what it should: by a qualifier, an import or a cast.
import { type ClassSymbol, isSameClass, isStatic, type JavaSymbol } from "../../model/symbols/symbol.ts";
import { upwardProjection } from "../../model/types/capture.ts";
import { displayType } from "../../model/types/display.ts";
import { isSubclass } from "../../model/types/supertypes.ts";
import type { Model } from "../../model/model.ts";
import type { Type } from "../../model/types/type.ts";
import type { ImportName } from "../../style/import-order.ts";
import { isInvocation, isSimpleName, lineNumberOf } from "../../syntax/nodes.ts";
import { Precedence, precedenceOf } from "../../syntax/precedence.ts";
import { contains } from "../../syntax/spans.ts";
import type * as tree from "../../syntax/tree.ts";
import { fileOf, findAll } from "../../syntax/walk.ts";
import { code } from "../code.ts";
import { type Draft, insertion, type Splice } from "../draft.ts";
import { addImports, hasImport, importedName, importNameOf } from "../imports.ts";
import { refuse } from "../refusal.ts";
import { rendered } from "../render.ts";
import { callOf, enclosingClasses, formerReceiver, type Misbinding } from "./bindings.ts";
import { type Comparison, signatureOf } from "./comparison.ts";
import { isReference, isUnqualified, nameIn, qualifierOf, type Reference } from "./references.ts";

/** The repairs of one file in one round. */
export class Repairs {
  readonly #splices: Splice[] = [];
  /** By simple name. */
  readonly #imports = new Map<string, ImportName>();

  constructor(
    readonly comparison: Comparison,
    readonly draft: Draft,
  ) {}

  get isEmpty(): boolean {
    return this.#splices.length === 0 && this.#imports.size === 0;
  }

  apply(): void {
    this.draft.apply(this.#splices);
    addImports(this.draft, [...this.#imports.values()]);
  }

  qualify(misbinding: Misbinding): void {
    const { reference, expected, origin } = misbinding;
    const name = nameIn(reference);
    if (!name) return;
    if (!isUnqualified(reference)) return this.#requalify(misbinding);
    if (this.#qualifyByOuterType(reference, origin)) return;
    const prefix = (): string | undefined => {
      if (expected.kind === "unknown") return this.#carryImport(name, origin) ? "" : undefined;
      if (expected.kind === "className") return this.#packagePrefix(expected.canonicalName, name);
      const target =
        expected.kind === "class"
          ? this.comparison.successorOfClass(expected, name)
          : this.comparison.successorOf(expected);
      if (target?.kind === "class") return this.#classPrefix(target, name, origin);
      const member = this.#memberMeant(misbinding, target);
      return member && this.#memberPrefix(misbinding, member.owner, member.isStatic);
    };
    const text = prefix();
    if (text)
      this.#splices.push(insertion(reference.kind === "ClassType" ? name.start : reference.start, text));
  }

  /** Within `Outer<T>`, `Inner` means `Outer<T>.Inner`. Elsewhere, `Outer.Inner` would be raw. */
  #qualifyByOuterType(reference: Reference, origin: tree.Node | undefined): boolean {
    const old = origin?.parent;
    if (reference.kind !== "ClassType" || old?.kind !== "ClassType") return false;
    const type = this.comparison.before.resolveType(old);
    if (type.kind !== "classType" || !type.outer) return false;
    let user = reference.parent;
    while (user?.kind === "ArrayType") user = user.parent;
    const isRaw = type.typeArguments.length < type.symbol.typeParameters.length;
    const isCreated = user?.kind === "ClassInstanceCreation" && user.type === reference;
    if (isRaw || isCreated || /^(?:ClassLiteral|This|Super|ArrayCreation)$/.test(user?.kind ?? ""))
      return false;
    const prefix = rendered(code`${type.outer}.`, this.draft.style);
    this.#splices.push({ ...insertion(reference.name.start, prefix.text), marks: prefix.marksOf("name") });
    return true;
  }

  /** A kept `this` or `super` that has come to stand in a class within its own. */
  qualifyThis(region: tree.Node): void {
    const { comparison } = this;
    for (const node of findAll(region, "This", "Super")) {
      const origin = node.qualifier ? undefined : comparison.originAt(node, node.start);
      const meant = origin?.kind === node.kind ? comparison.before.enclosingClassOf(origin) : undefined;
      const classes = meant ? enclosingClasses(comparison.after, node) : [];
      const owner = meant && classes.find((each) => comparison.isSame(each, meant));
      if (!owner || owner === classes[0]) continue;
      if (owner.name === "")
        refuse(
          `\`${node.kind.toLowerCase()}\` on line ${lineNumberOf(origin ?? node)} would mean another object`,
        );
      this.#splices.push(insertion(node.start, `${owner.name}.`));
    }
  }

  /** Casts the arguments whose types changed, or failing that all that are not exact, to keep an overload. */
  castArguments({ reference, origin }: Misbinding): void {
    const { before, after } = this.comparison;
    const oldCall = callOf(origin);
    if (!oldCall || !isInvocation(reference)) return;
    const call = before.resolveCall(oldCall);
    if (call.kind === "unknown") return;
    const successor = this.comparison.successorOf(call.method);
    const isReshaped =
      oldCall.arguments.length !== reference.arguments.length ||
      (successor?.kind === "method" && signatureOf(successor) !== signatureOf(call.method));
    const candidates = reference.arguments.flatMap((argument, position) => {
      const index = isReshaped ? this.#formerPosition(argument, oldCall) : position;
      if (index < 0) return [];
      const last = call.parameterTypes[call.parameterTypes.length - 1];
      const isGathered =
        call.isVariableArity && index >= call.parameterTypes.length - 1 && last.kind === "array";
      const type = upwardProjection(isGathered ? last.component : call.parameterTypes[index]);
      const isFunction = argument.kind === "Lambda" || argument.kind === "MethodReference";
      const now = isFunction ? "" : displayType(after.typeOf(argument));
      const isCastAlready = argument.kind === "Cast" && !this.draft.pieceAt(argument.start);
      const old = oldCall.arguments[index];
      const hasChanged = isFunction ? old.kind !== argument.kind : now !== displayType(before.typeOf(old));
      return isCastAlready || now === displayType(type) ? [] : [{ argument, type, hasChanged }];
    });
    const changed = candidates.filter((each) => each.hasChanged);
    for (const { argument, type } of changed.length > 0 ? changed : candidates) this.#cast(argument, type);
  }

  /** Where a signature has changed, an argument may have moved, or be new (-1). */
  #formerPosition(argument: tree.Expression, oldCall: tree.Invocation): number {
    const origin = this.comparison.originAt(argument, argument.end - 1);
    return origin && fileOf(origin) === fileOf(oldCall)
      ? oldCall.arguments.findIndex((each) => contains(each, origin))
      : -1;
  }

  #cast(operand: tree.Expression, type: Type): void {
    const cast = rendered(code`(${type}) `, this.draft.style);
    this.#splices.push({ ...insertion(operand.start, cast.text), marks: cast.marksOf("name") });
    const isSigned = operand.kind === "Unary" && /^[+-]/.test(operand.operator) && type.kind !== "primitive";
    if (isSigned || (precedenceOf(operand) < Precedence.Unary && operand.kind !== "Lambda")) {
      this.#splices.push(insertion(operand.start, "("), insertion(operand.end, ")"));
    }
  }

  /** `A.m()`, where the static member or the class `m` has moved out of `A`. */
  #requalify({ reference, expected, found }: Misbinding): void {
    const qualifier = qualifierOf(reference);
    const name = nameIn(reference);
    if (
      expected.kind === "unknown" ||
      !qualifier ||
      !name ||
      !isReference(qualifier) ||
      isInvocation(qualifier)
    )
      return;
    const target = this.comparison.successorOf(expected);
    if (target?.kind !== "class" && target?.kind !== "field" && target?.kind !== "method") return;
    const holder = this.comparison.after.symbolOf(qualifier);
    if (holder.kind !== "class" && holder.kind !== "package" && holder.kind !== "unknown") return;
    const owner = target.kind === "class" ? target.enclosingClass : target.owner;
    if (
      holder.kind === "class" &&
      owner &&
      isSubclass(holder, owner) &&
      (found.kind === "unknown" || holder === owner)
    )
      return;
    // In `Outer.Inner`, it is `Outer` that has to be found.
    if (holder.kind !== "class" && owner?.name === nameIn(qualifier)?.text) return;
    let text: string | undefined;
    if (target.kind === "class" && holder.kind !== "class")
      text = target.canonicalName?.slice(0, -target.name.length);
    else if (target.kind === "class") text = this.#classPrefix(target, name, undefined);
    else if (owner && isStatic(target) && holder.kind === "class") {
      const prefix = this.#classPrefix(owner, qualifier, undefined);
      text =
        prefix === undefined
          ? undefined
          : prefix + owner.name + (reference.kind === "MethodReference" ? "::" : ".");
    }
    const end = this.draft.file.tokenAfter(qualifier.end)?.end ?? name.start;
    const span = { start: qualifier.start, end };
    if (text === undefined || text === this.draft.file.textOf(span)) return;
    if (!this.#splices.some((each) => each.start >= span.start && each.start < end))
      this.#splices.push({ ...span, text });
  }

  #memberMeant(
    { reference, expected }: Misbinding,
    successor: JavaSymbol | undefined,
  ): { owner: ClassSymbol; isStatic: boolean } | undefined {
    const member = successor ?? expected;
    if ((member.kind !== "field" && member.kind !== "method") || !member.owner) return undefined;
    if (!successor && member.declaration) return undefined;
    const owner = successor ? member.owner : this.comparison.successorOfClass(member.owner, reference);
    return owner && { owner, isStatic: isStatic(member) };
  }

  #memberPrefix(misbinding: Misbinding, owner: ClassSymbol, isStaticMember: boolean): string | undefined {
    const { reference, origin } = misbinding;
    const { after } = this.comparison;
    const classes = enclosingClasses(after, reference);
    const receiver =
      formerReceiver(this.comparison, misbinding) ?? classes.find((each) => isSubclass(each, owner));
    const name = nameIn(reference)?.text ?? "";
    const overloads =
      reference.kind === "MethodInvocation" ? after.lookUpMethods(name, reference) : undefined;
    const inScope = overloads && !("kind" in overloads) ? overloads : [];
    const scope = classes.find((each) => inScope.some((method) => isSubclass(each, method.owner)));
    // The right class is searched already: the fault is in the choice of overload.
    if (scope ? scope === receiver : inScope.some((method) => method.owner === owner)) return undefined;
    if (!isStaticMember || owner.name === "") {
      if (receiver && receiver === classes[0]) return "this.";
      return receiver?.name ? `${receiver.name}.this.` : undefined;
    }
    const isFree = overloads ? inScope.length === 0 : !after.lookUpVariable(name, reference);
    const wasImported = origin && isImportedStatically(this.comparison.before, origin);
    if (isFree && wasImported && owner.packageName && this.#import(`${owner.canonicalName}.${name}`, true))
      return "";
    const prefix = this.#classPrefix(owner, reference, undefined);
    return prefix === undefined ? undefined : `${prefix}${owner.name}.`;
  }

  /** What must stand before the class's simple name; nothing where it is in scope or gets imported. */
  #classPrefix(symbol: ClassSymbol, at: tree.Node, origin: tree.Node | undefined): string | undefined {
    const visible = this.#typeNamed(symbol.name, at);
    if (visible?.kind === "class" && isSameClass(visible, symbol) && !this.#isObscured(symbol.name, at))
      return "";
    const { canonicalName, enclosingClass } = symbol;
    if (symbol.nesting === "topLevel") return canonicalName && this.#packagePrefix(canonicalName, at);
    if (symbol.nesting !== "member" || !enclosingClass?.name) return undefined;
    const wasImported =
      origin && fileOf(origin).unit.imports.some((each) => importedName(each) === symbol.name);
    if (wasImported && canonicalName && symbol.packageName && !visible && this.#import(canonicalName, false))
      return "";
    const prefix = this.#classPrefix(enclosingClass, at, undefined);
    return prefix === undefined ? undefined : `${prefix}${enclosingClass.name}.`;
  }

  #packagePrefix(canonicalName: string, at: tree.Node): string | undefined {
    const dot = canonicalName.lastIndexOf(".");
    if (dot < 0) return undefined;
    const name = canonicalName.slice(dot + 1);
    const { file } = this.draft;
    const visible = this.#typeNamed(name, at);
    // An import outranks the package and the imports on demand; it serves if no use means one of those.
    const isOutranked =
      visible?.kind === "class" &&
      visible.nesting === "topLevel" &&
      !file.unit.types.some((each) => each.name.text === name) &&
      isSimpleName(at) &&
      this.draft.pieceAt(at.start)?.isInPlace === true;
    const isFree =
      (!visible || isOutranked) && !file.unit.imports.some((each) => importedName(each) === name);
    if (isFree && !this.#isObscured(name, at) && this.#import(canonicalName, false)) return "";
    return canonicalName.slice(0, dot + 1);
  }

  #typeNamed(name: string, at: tree.Node): JavaSymbol | undefined {
    const { after } = this.comparison;
    const found = after.lookUpType(name, at);
    const inFile = found?.kind === "unknown" ? after.lookUpType(name, fileOf(at).unit) : found;
    return inFile?.kind === "unknown" ? undefined : inFile;
  }

  #isObscured(name: string, at: tree.Node): boolean {
    const isType = at.kind === "ClassType" || at.parent?.kind === "ClassType";
    const variable = isType ? undefined : this.comparison.after.lookUpVariable(name, at);
    return variable !== undefined && variable.kind !== "unknown";
  }

  /** The import that explained a name which is not on the classpath. */
  #carryImport(name: tree.SimpleName, origin: tree.Node | undefined): boolean {
    const declaration =
      origin && fileOf(origin).unit.imports.find((each) => importedName(each) === name.text);
    return declaration !== undefined && this.#import(importNameOf(declaration).name, declaration.isStatic);
  }

  #import(name: string, isStaticImport: boolean): boolean {
    const simpleName = name.replace(/.*\./, "");
    const wanted = { name, isStatic: isStaticImport };
    const isTaken = (this.#imports.get(simpleName)?.name ?? name) !== name;
    if (isTaken || hasImport(this.draft.file, wanted)) return false;
    this.#imports.set(simpleName, wanted);
    return true;
  }
}

function isImportedStatically(model: Model, name: tree.Node): boolean {
  const symbol = isSimpleName(name) ? model.symbolOf(name) : undefined;
  const owner = symbol?.kind === "field" || symbol?.kind === "method" ? symbol.owner : undefined;
  const reference = name.kind === "Identifier" ? name.parent : name;
  if (!owner || !reference || !isReference(reference) || !isUnqualified(reference)) return false;
  return !enclosingClasses(model, name).some((each) => isSubclass(each, owner));
}

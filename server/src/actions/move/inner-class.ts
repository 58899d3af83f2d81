// Makes an inner class stand alone: its enclosing instance becomes a field, and the type parameters of the
// enclosing class become its own.
import type { ChangeBuilder } from "../../edit/change-builder.ts";
import { code, type Content, join, nameOf, range, spanOf } from "../../edit/code.ts";
import { capitalize } from "../../edit/names.ts";
import { refuse } from "../../edit/refusal.ts";
import { hasSideEffects } from "../../model/effects/effects.ts";
import { effectsOf } from "../../model/effects/effects-of.ts";
import { constructorInvocationOf } from "../../model/flow/members.ts";
import { placeOf } from "../../model/references/references.ts";
import type { ClassSymbol } from "../../model/symbols/symbol.ts";
import { asSuper } from "../../model/types/supertypes.ts";
import type { Style } from "../../style/style.ts";
import { contains } from "../../syntax/spans.ts";
import type * as tree from "../../syntax/tree.ts";
import { closest, findAll } from "../../syntax/walk.ts";
import { deferInitializers, refuseCallsFromSuperclass } from "./construction.ts";
import {
  enclosingInstanceFor,
  instanceMeantBy,
  type InstanceUse,
  instanceUsesIn,
  nameForInstance,
  thisOf,
  typeParametersNeeded,
  useVariableInstead,
} from "./enclosing-instance.ts";
import { classOfType, constructorsOf } from "./uses.ts";

export class InnerClass {
  readonly #symbol: ClassSymbol;
  readonly #uses: readonly InstanceUse[];
  readonly #extendsSibling: boolean;
  readonly #typeParameters: readonly tree.TypeParameter[];
  readonly #parameter: string;
  readonly #field: string;
  /** A class that makes no use of its enclosing instance is given none. */
  readonly needsInstance: boolean;

  constructor(
    readonly change: ChangeBuilder,
    readonly declaration: tree.ClassDeclaration,
    readonly outer: ClassSymbol,
    readonly style: Style,
  ) {
    const { model } = change;
    this.#symbol = model.classOf(declaration);
    const createsItself = (node: tree.Node): boolean =>
      node.kind === "ClassInstanceCreation" && classOfType(model.resolveType(node.type)) === this.#symbol;
    this.#uses = instanceUsesIn(model, declaration, (node) => node === declaration || createsItself(node));
    const inherited = instanceMeantBy(model, declaration);
    if (inherited && inherited !== outer)
      refuse(`Its superclass needs the instance of \`${inherited.name}\`, which is further out`);
    this.#extendsSibling = inherited !== undefined;
    this.needsInstance = this.#uses.length > 0 || this.#extendsSibling;
    this.#typeParameters = typeParametersNeeded(model, declaration, this.needsInstance);
    this.#parameter = nameForInstance(model, outer, declaration, [declaration.body, ...this.#uses]);
    const prefix = style.fieldPrefix;
    this.#field = prefix + (/[a-z]$/i.test(prefix) ? capitalize(this.#parameter) : this.#parameter);
  }

  /** `names` are those of the class, wherever they stand. */
  detach(names: readonly tree.SimpleName[], constructorVisibility: string): void {
    const { change, declaration } = this;
    if (this.needsInstance) this.#takeInstance(constructorVisibility);
    if (this.#typeParameters.length > 0) {
      const first = declaration.typeParameters.at(0);
      if (first) change.prepend(first, code`${join(this.#typeParameters)}, `);
      else change.append(declaration.name, code`<${join(this.#typeParameters)}>`);
    }
    for (const name of names) this.#follow(name);
  }

  #takeInstance(visibility: string): void {
    const { change, declaration, outer, style } = this;
    const constructors = constructorsOf(declaration);
    const seesAllFields = [
      ...this.#symbol.constructors,
      ...["equals", "toString"].flatMap((name) => this.#symbol.methodsNamed(name)),
    ];
    if (seesAllFields.some(({ origin }) => origin?.kind === "lombok"))
      refuse("What Lombok generates for it would take in the field for the enclosing instance");
    refuseCallsFromSuperclass(change.model, declaration);
    const hasField =
      this.#uses.length > 0 ||
      findAll(declaration, "ClassInstanceCreation").some(
        (each) => classOfType(change.model.resolveType(each.type)) === this.#symbol,
      );
    const parameter = code`${style.finalParameters && "final "}${outer.thisType} ${this.#parameter}`;
    const qualifier = this.#field === this.#parameter || style.qualifyFields ? "this." : "";
    const assignment = `${qualifier}${this.#field} = ${this.#parameter};`;
    const start = hasField ? [assignment, ...deferInitializers(change, declaration, this.#uses)] : [];
    const superCall = this.#extendsSibling && `${this.#parameter}.super();`;
    for (const use of this.#uses) useVariableInstead(change, use, this.#variableAt(use));
    if (hasField) {
      const first = declaration.body.members.find(
        (each) =>
          each.kind !== "FieldDeclaration" ||
          !change.model.variableOf(each.declarators[0]).modifiers.has("static"),
      );
      change.addMember(
        declaration.body,
        code`private final ${outer.thisType} ${this.#field};`,
        first && { before: first },
      );
    }
    if (constructors.length === 0) {
      change.addMember(
        declaration.body,
        code`${visibility}${declaration.name.text}(${parameter}) {
        ${[superCall, ...start]}
      }`,
      );
    }
    for (const constructor of constructors) {
      if (constructor.receiverType)
        refuse(`The constructor on ${placeOf(constructor.name)} has a receiver parameter`);
      change.insertElement(constructor, 0, parameter);
      const call = constructorInvocationOf(constructor);
      if (call?.keyword === "this") change.insertElement(call, 0, this.#parameter);
      else if (!call) this.#insertFirst(constructor, [superCall, ...start]);
      else {
        if (this.#extendsSibling && !call.outer) change.prepend(call, `${this.#parameter}.`);
        if (start.length > 0) change.insertAfter(call, start);
      }
    }
  }

  #insertFirst({ body }: tree.MethodDeclaration, statements: Content): void {
    const first = body?.statements.at(0);
    if (first) this.change.insertBefore(first, statements);
    else if (body) this.change.insertAtEnd(body, statements);
  }

  #variableAt(node: tree.Node): string {
    if (constructorsOf(this.declaration).some((each) => contains(each, node))) return this.#parameter;
    const isOwnCode = closest(node, "ClassBody") === this.declaration.body;
    return this.style.qualifyFields && isOwnCode ? `this.${this.#field}` : this.#field;
  }

  #follow(name: tree.SimpleName): void {
    const type = name.kind === "Name" ? name : name.parent;
    const user = type?.parent;
    if (user?.kind === "MethodReference" && user.name.text === "new" && this.needsInstance)
      refuse(
        `\`${name.text}::new\` on ${placeOf(name)} cannot pass the enclosing instance: convert it to a lambda first`,
      );
    if (type?.kind !== "ClassType") return;
    this.#addTypeArguments(type);
    if (user?.kind === "ClassInstanceCreation" && user.type === type) this.#followCreation(user);
    if (user?.kind === "ClassDeclaration" && user.superclass === type) this.#followSubclass(user);
  }

  #followCreation(creation: tree.ClassInstanceCreation): void {
    const { change } = this;
    if (this.needsInstance) change.insertElement(creation, 0, creation.outer ?? this.#instanceAt(creation));
    if (creation.outer) this.#dropOuter(creation, creation.outer);
  }

  #followSubclass(subclass: tree.ClassDeclaration): void {
    const { change } = this;
    const constructors = constructorsOf(subclass);
    const instance = (): string => this.#instanceAt(subclass, subclass.body);
    for (const constructor of constructors) {
      const call = constructorInvocationOf(constructor);
      if (call?.keyword === "this") continue;
      if (call?.outer) this.#dropOuter(call, call.outer);
      if (!this.needsInstance) continue;
      if (call) change.insertElement(call, 0, call.outer ?? instance());
      else this.#insertFirst(constructor, `super(${instance()});`);
    }
    if (constructors.length > 0 || !this.needsInstance) return;
    const access = subclass.modifiers.find(
      (each) => each.kind === "Modifier" && /^p(?:ublic|rotected)$/.test(each.keyword),
    );
    change.addMember(
      subclass.body,
      code`${access}${access && " "}${subclass.name.text}() {
      super(${instance()});
    }`,
    );
  }

  /** `o.new In()` loses its `o.`. */
  #dropOuter(call: tree.Invocation, outer: tree.Expression): void {
    if (!this.needsInstance && hasSideEffects(effectsOf(this.change.model, [outer])))
      refuse(`The enclosing instance on ${placeOf(outer)} is not needed, but computing it has side effects`);
    const { file } = spanOf(call);
    const dot = file.tokenAfter(outer.end) ?? outer;
    this.change.replace({ file, start: call.start, end: file.tokenAfter(dot.end)?.start ?? dot.end }, "");
  }

  #instanceAt(node: tree.Node, writtenIn?: tree.ClassBody): string {
    const { model } = this.change;
    if (
      closest(node, "CompilationUnit") === closest(this.declaration, "CompilationUnit") &&
      contains(this.declaration, node)
    ) {
      return writtenIn
        ? refuse(`The subclass on ${placeOf(node)} lies within the class`)
        : this.#variableAt(node);
    }
    const holder =
      enclosingInstanceFor(model, this.#symbol, node) ??
      refuse(`There is no enclosing instance on ${placeOf(node)}`);
    return writtenIn && holder.name
      ? `${holder.name}.this`
      : thisOf(model, holder, writtenIn?.members.at(0) ?? node);
  }

  /** `In` within `Outer<T>` becomes `In<T>`, and `Outer<String>.In` becomes `In<String>`. */
  #addTypeArguments(node: tree.ClassTypeNode): void {
    const { change } = this;
    const { model } = change;
    const { qualifier, parent, typeArguments } = node;
    if (qualifier?.typeArguments)
      change.replace({ ...range(qualifier, node.name), end: node.name.start }, "");
    if (this.#typeParameters.length === 0 || typeArguments?.length === 0) return;
    const creation = parent?.kind === "ClassInstanceCreation" && parent.type === node ? parent : undefined;
    const type = model.resolveType(node);
    const outer = creation?.outer
      ? asSuper(model.typeOf(creation.outer), this.outer)
      : type.kind === "classType"
        ? type.outer
        : undefined;
    const isRaw = !typeArguments && this.declaration.typeParameters.length > 0;
    if (!outer?.typeArguments.length || isRaw || !this.#takesTypeArguments(node)) return;
    const added = join(outer.typeArguments);
    if (typeArguments) change.prepend(typeArguments[0], code`${added}, `);
    else {
      const isInferred = creation && this.needsInstance && !creation.body;
      change.replace(node.name, code`${nameOf(this.#symbol)}<${!isInferred && added}>`);
    }
  }

  #takesTypeArguments(node: tree.ClassTypeNode): boolean {
    let { parent } = node;
    if (parent?.kind === "ClassType" && parent.qualifier === node)
      return classOfType(this.change.model.resolveType(parent))?.modifiers.has("static") === false;
    while (parent?.kind === "ArrayType") parent = parent.parent;
    const isPermitted = parent?.kind === "ClassDeclaration" && parent.permits.includes(node);
    return !isPermitted && !/^(?:ClassLiteral|This|Super|InstanceOf|ArrayCreation)$/.test(parent?.kind ?? "");
  }
}

// Whether one iteration of a test's loop can leave something behind for the next.
import { effectsOf } from "../../model/effects/effects-of.ts";
import { type Location, localBehind } from "../../model/effects/effects.ts";
import type { Model } from "../../model/model.ts";
import { isStatic, type LocalSymbol, type MethodSymbol } from "../../model/symbols/symbol.ts";
import { unbox } from "../../model/types/conversions.ts";
import { isSubclass } from "../../model/types/supertypes.ts";
import { isString, type Type } from "../../model/types/type.ts";
import { isIncrementOrDecrement, lineNumberOf, skipParentheses, textOf } from "../../syntax/nodes.ts";
import { contains } from "../../syntax/spans.ts";
import type * as tree from "../../syntax/tree.ts";
import { findAll, walk } from "../../syntax/walk.ts";
import type { LoopingTest } from "./looping-test.ts";

export interface SharedState {
  readonly reason: string;
  /** False where the code that is called cannot be seen. */
  readonly isCertain: boolean;
}

const ASSERTION = /^(assert|assume|fail$|expectThrows$)/;

/** `caseValues` are the expressions that become parameters: each case has its own. */
export function sharedStateIn(
  model: Model,
  test: LoopingTest,
  caseValues: readonly tree.Node[],
): SharedState | undefined {
  const search = new Search(model, test, new Set(caseValues));
  search.visit(test.loop.body);
  return search.findings.find((each) => each.isCertain) ?? search.findings[0];
}

class Search {
  readonly findings: SharedState[] = [];
  /** Locals of the loop, and parameters of helpers, that may lead to a shared object. */
  readonly #aliases = new Set<LocalSymbol>();
  readonly #visited = new Set<string>();

  constructor(
    private readonly model: Model,
    private readonly test: LoopingTest,
    private readonly caseValues: ReadonlySet<tree.Node>,
  ) {}

  visit(root: tree.Node): void {
    walk(root, (node) => {
      if (node.kind === "VariableDeclarator" && node.initializer) this.#alias(node, node.initializer);
      else if (node.kind === "EnhancedForStatement") this.#alias(node.variable, node.iterable);
      else if (node.kind === "Assignment") this.#write(node.left, node.right);
      else if (isIncrementOrDecrement(node)) this.#write(node.operand, undefined);
      else if (node.kind === "MethodInvocation" || node.kind === "ClassInstanceCreation") this.#call(node);
      else if (
        node.kind === "MethodReference" &&
        node.target.kind === "Name" &&
        this.#sharedIn(node.target)
      ) {
        this.#found(node, `\`${textOf(node)}\` may change \`${node.target.text}\``, false);
      }
    });
  }

  #alias(declaration: tree.VariableDeclarator | tree.Parameter, value: tree.Expression): void {
    const local = this.model.variableOf(declaration);
    if (local.kind === "local" && this.#sharedIn(value)) this.#aliases.add(local);
  }

  #write(written: tree.Expression, value: tree.Expression | undefined): void {
    const target = skipParentheses(written);
    const symbol = target.kind === "ArrayAccess" ? undefined : this.model.symbolOf(target);
    if (symbol?.kind === "local" && !this.#isOuter(symbol)) {
      if (value && this.#sharedIn(value)) this.#aliases.add(symbol);
      return;
    }
    const holder =
      target.kind === "ArrayAccess"
        ? target.array
        : target.kind === "FieldAccess"
          ? target.target
          : undefined;
    const isShared = !holder || (symbol?.kind === "field" && isStatic(symbol)) || this.#sharedIn(holder);
    if (isShared) this.#found(target, `\`${textOf(target)}\` is changed`, true);
  }

  #call(call: tree.MethodInvocation | tree.ClassInstanceCreation): void {
    const resolved = this.model.resolveCall(call);
    const method = resolved.kind === "call" ? resolved.method : undefined;
    if (!method?.declaration && isAssertion(call)) return;
    const target = call.kind === "MethodInvocation" ? call.target : undefined;
    const shared = [...(target ? [target] : []), ...call.arguments]
      .map((each) => this.#sharedIn(each))
      .find(Boolean);
    if (method?.declaration?.body && this.#isHelper(method))
      return this.#helper(method.declaration, shared !== undefined);

    const { reads, writes } = effectsOf(this.model, [call]);
    const name = `\`${call.kind === "MethodInvocation" ? `${call.name.text}()` : `new ${call.type.name.text}`}\``;
    const locations = [...writes.keys()].filter(
      (location) => location !== "outside" && !this.#isOwn(location),
    );
    const counter = locations
      .filter((each) => reads.has(each))
      .map(staticFieldName)
      .find(Boolean);
    if (counter) this.#found(call, `${name} changes \`${counter}\``, true);
    else if (shared && locations.some((each) => each !== "heap"))
      this.#found(call, `${name} changes \`${shared}\``, true);
    else if (shared && locations.length > 0) this.#found(call, `${name} may change \`${shared}\``, false);
  }

  /** The test class's own methods are searched like the loop, since they too are full of assertions. */
  #isHelper({ owner }: MethodSymbol): boolean {
    const testClass = this.model.classOf(this.test.owner);
    return isSubclass(testClass, owner) || owner === testClass.enclosingClass;
  }

  #helper(declaration: tree.MethodDeclaration, getsShared: boolean): void {
    const key = `${declaration.name.text} ${declaration.start} ${getsShared}`;
    if (this.#visited.has(key) || !declaration.body) return;
    this.#visited.add(key);
    for (const parameter of getsShared ? declaration.parameters : []) {
      const local = this.model.variableOf(parameter);
      if (local.kind === "local") this.#aliases.add(local);
    }
    this.visit(declaration.body);
  }

  #isOuter({ declaration }: LocalSymbol): boolean {
    const { body, loop } = this.test;
    return body.statements.some(
      (each) =>
        each !== loop &&
        contains(each, declaration) &&
        findAll(each, "VariableDeclarator").some((node) => node === declaration),
    );
  }

  #isOwn(location: Location): boolean {
    const local = localBehind(location);
    return local !== undefined && !this.#isOuter(local) && !this.#aliases.has(local);
  }

  /** The name of an object that outlives an iteration, if the expression's value may lead to it. */
  #sharedIn(expression: tree.Expression): string | undefined {
    let name: string | undefined;
    walk(expression, (node) => {
      // What a lambda does is searched by itself.
      if (name || this.caseValues.has(node) || node.kind === "Lambda") return false;
      if (node.kind === "This") name = "this";
      if (node.kind !== "Name" && node.kind !== "FieldAccess" && node.kind !== "MethodInvocation")
        return true;
      const symbol = this.model.symbolOf(node);
      if (symbol.kind === "class" || symbol.kind === "package" || isValue(this.model.typeOf(node)))
        return false;
      const isSharedLocal = symbol.kind === "local" && (this.#isOuter(symbol) || this.#aliases.has(symbol));
      const isSharedField =
        symbol.kind === "field" &&
        (node.kind === "Name" || isStatic(symbol)) &&
        symbol.owner?.packageName.startsWith("java.") !== true;
      const isOwnGetter =
        node.kind === "MethodInvocation" && symbol.kind === "method" && !node.target && !isStatic(symbol);
      if (isSharedLocal || isSharedField || isOwnGetter) name = textOf(node);
      return true;
    });
    return name;
  }

  #found(node: tree.Node, what: string, isCertain: boolean): void {
    const reason = `The iterations ${isCertain ? "share" : "may share"} state: ${what} on line ${lineNumberOf(node)}`;
    this.findings.push({ reason, isCertain });
  }
}

/** `assertEquals(...)`, and each link of `assertThat(x).isEqualTo(y)`. */
function isAssertion(call: tree.Expression): boolean {
  for (let link: tree.Expression | undefined = call; link?.kind === "MethodInvocation"; link = link.target) {
    if (ASSERTION.test(link.name.text)) return true;
  }
  return false;
}

function staticFieldName(location: Location): string | undefined {
  const variable =
    typeof location === "string" ? undefined : location.kind === "contents" ? location.holder : location;
  return variable?.kind === "field" && isStatic(variable) ? variable.name : undefined;
}

/** Nothing can be changed through it. */
function isValue(type: Type): boolean {
  if (type.kind !== "classType") return type.kind === "primitive";
  const { classKind, packageName } = type.symbol;
  return (
    isString(type) ||
    unbox(type)?.kind === "primitive" ||
    classKind === "enum" ||
    /^java\.(time|math)/.test(packageName)
  );
}

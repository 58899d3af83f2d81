// The model of one snapshot: it remembers the answers, which the folders beside this file work out.
import type { Snapshot } from "../project/snapshot.ts";
import { memoized, type Table } from "../syntax/memo.ts";
import { lineNumberOf, skipParentheses } from "../syntax/nodes.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import type * as tree from "../syntax/tree.ts";
import { closest, fileOf } from "../syntax/walk.ts";
import { commonTypeOf, operandsOf } from "./expressions/conditionals.ts";
import { evaluateConstant } from "./expressions/constants.ts";
import { typeOfExpression } from "./expressions/expression-types.ts";
import { isExplicitlyTyped } from "./expressions/results.ts";
import { isPolyExpression, targetTypeOf } from "./expressions/targets.ts";
import { searchFor } from "./inference/candidates.ts";
import { inferCall, resolvedCall } from "./inference/completion.ts";
import { groundFunctionType } from "./inference/functional.ts";
import { selectOverload } from "./inference/overloads.ts";
import { resultIsInferred, type Selection } from "./inference/selection.ts";
import type { ConstantValue, FunctionType, Model, ResolvedCall } from "./model.ts";
import { FileScope } from "./names/file-scope.ts";
import { meaningOf } from "./names/meaning.ts";
import { lookUpMethodScope, lookUpType, lookUpVariable } from "./names/scopes.ts";
import { resolveType } from "./names/type-names.ts";
import { ClassTable } from "./symbols/class-table.ts";
import { LocalVariable } from "./symbols/local-variable.ts";
import type { SourceClass } from "./symbols/source-class.ts";
import type {
  ClassSymbol,
  JavaSymbol,
  LocalSymbol,
  MethodSymbol,
  TypeSymbol,
  VariableSymbol,
} from "./symbols/symbol.ts";
import { capture } from "./types/capture.ts";
import { displayType } from "./types/display.ts";
import type { Platform } from "./types/platform.ts";
import { type Type, type Unknown, unknown } from "./types/type.ts";

export class Attribution implements Model {
  readonly #classes = new ClassTable(this);
  readonly #fileScopes = new Map<SourceFile, FileScope>();
  readonly #symbols = new Map<tree.Node, JavaSymbol | Unknown>();
  readonly #locals = new Map<tree.Node, LocalSymbol>();
  readonly #types = new Map<tree.Node, Type>();
  readonly #constants = new Map<tree.Expression, ConstantValue | undefined>();
  readonly #selections = new Map<tree.Invocation, Selection | Unknown>();
  readonly #calls = new Map<tree.Invocation, ResolvedCall | Unknown>();
  readonly #lambdaParameters = new Map<tree.Lambda, readonly Type[]>();
  readonly #beingInferred = new Set<tree.Invocation>();

  // Made once: most questions have been asked before, and a closure for each would be most of their cost.
  readonly #findSymbol = (node: tree.Node): JavaSymbol | Unknown => meaningOf(this, node);
  readonly #findType = (expression: tree.Expression): Type => typeOfExpression(this, expression);
  readonly #evaluate = (expression: tree.Expression): ConstantValue | undefined =>
    evaluateConstant(this, expression);
  readonly #select = (call: tree.Invocation): Selection | Unknown =>
    selectOverload(this, call, searchFor(this, call), call.arguments);
  readonly #newFileScope = (file: SourceFile): FileScope => {
    const sourceSet = this.snapshot.sourceSetOf(file.uri);
    return new FileScope(this, file.unit, sourceSet, this.#classes.platformOf(sourceSet));
  };

  constructor(readonly snapshot: Snapshot) {}

  fileScopeOf(node: tree.Node): FileScope {
    return memoized(this.#fileScopes, fileOf(node), this.#newFileScope);
  }

  platformAt(node: tree.Node): Platform {
    return this.fileScopeOf(node).platform;
  }

  symbolOf(node: tree.Node): JavaSymbol | Unknown {
    if (node.kind === "FieldAccess") upChain(node, this.#symbols, this.#findSymbol);
    return memoized(this.#symbols, node, this.#findSymbol);
  }

  classOf(declaration: tree.ClassDeclaration | tree.ClassBody): SourceClass {
    return this.#classes.classOf(declaration);
  }

  methodOf(declaration: tree.MethodDeclaration): MethodSymbol {
    return this.classOf(declaration.parent as tree.ClassBody).methodOf(declaration);
  }

  variableOf(
    declaration: tree.VariableDeclarator | tree.Parameter | tree.TypePattern | tree.EnumConstant,
  ): VariableSymbol {
    const holder =
      declaration.parent?.kind === "FieldDeclaration" ? declaration.parent.parent : declaration.parent;
    const isField =
      declaration.kind !== "TypePattern" &&
      (holder?.kind === "ClassBody" || holder?.kind === "ClassDeclaration");
    return isField
      ? this.classOf(holder).fieldOf(declaration)
      : this.localOf(declaration as LocalSymbol["declaration"]);
  }

  localOf(declaration: LocalSymbol["declaration"]): LocalSymbol {
    return memoized(this.#locals, declaration, () => new LocalVariable(this, declaration));
  }

  enclosingClassOf(node: tree.Node): ClassSymbol | undefined {
    const body = closest(node.parent, "ClassBody");
    return body && this.classOf(body);
  }

  typeOf(expression: tree.Expression): Type {
    upChain(expression, this.#types, this.#findType);
    return memoized<tree.Expression, Type>(this.#types, expression, this.#findType);
  }

  resolveType(node: tree.TypeNode): Type {
    return memoized(this.#types, node, () => resolveType(this, node));
  }

  targetTypeOf(expression: tree.Expression): Type | undefined {
    return targetTypeOf(this, expression);
  }

  isPolyExpression(expression: tree.Expression): boolean {
    return isPolyExpression(this, expression);
  }

  standaloneTypeOf(outer: tree.Expression): Type {
    const expression = skipParentheses(outer);
    if (!this.isPolyExpression(expression)) return this.typeOf(expression);
    if (expression.kind === "Conditional" || expression.kind === "SwitchExpression") {
      return commonTypeOf(
        this,
        expression,
        operandsOf(expression).map((operand) => this.standaloneTypeOf(operand)),
      );
    }
    if (expression.kind !== "MethodInvocation" && expression.kind !== "ClassInstanceCreation") {
      return unknown(`The expression on line ${lineNumberOf(expression)} has no type without a target`);
    }
    // The real inference comes first, so that it is the one that settles the lambdas within.
    const real = this.resolveCall(expression);
    const call =
      real.kind === "unknown"
        ? real
        : inferCall(this, expression, this.selectionOf(expression) as Selection, undefined, () => {});
    return call.kind === "unknown" ? call : capture(call.returnType);
  }

  constantOf(expression: tree.Expression): ConstantValue | undefined {
    if (expression.kind === "Binary") upChain(expression, this.#constants, this.#evaluate);
    return memoized(this.#constants, expression, this.#evaluate);
  }

  selectionOf(call: tree.Invocation): Selection | Unknown {
    return memoized(this.#selections, call, this.#select);
  }

  resolveCall(call: tree.Invocation): ResolvedCall | Unknown {
    const known = this.#calls.get(call);
    if (known) return known;
    if (this.#beingInferred.has(call))
      return unknown(`The types on line ${lineNumberOf(call)} depend on each other`);
    const selection = this.selectionOf(call);
    if (selection.kind === "unknown") return selection;
    return memoized(this.#calls, call, () =>
      selection.candidate.inferred.length > 0 ? this.#infer(call, selection) : resolvedCall(selection, []),
    );
  }

  /** Asking for the target, or settling an enclosing lambda, may infer this call along with an outer one. */
  #infer(call: tree.Invocation, selection: Selection): ResolvedCall | Unknown {
    const enclosing = closest(call, "Lambda");
    if (enclosing) this.#settleFromOutside(enclosing);
    const target = resultIsInferred(selection) ? this.targetTypeOf(call as tree.Expression) : undefined;
    const known = this.#calls.get(call);
    if (known) return known;
    this.#beingInferred.add(call);
    try {
      return inferCall(this, call, selection, target, (node, resolved) => this.#calls.set(node, resolved));
    } finally {
      this.#beingInferred.delete(call);
    }
  }

  functionTypeOf(expression: tree.Lambda | tree.MethodReference): FunctionType | Unknown {
    const target = this.targetTypeOf(expression);
    if (target?.kind === "unknown") return target;
    const functionType = target && groundFunctionType(this, expression, target);
    return (
      functionType ??
      unknown(`The function on line ${lineNumberOf(expression)} has no functional interface as its target`)
    );
  }

  lambdaParameterType(lambda: tree.Lambda, index: number): Type {
    this.#settleFromOutside(lambda);
    return (
      this.#lambdaParameters.get(lambda)?.[index] ??
      unknown(`The lambda on line ${lineNumberOf(lambda)} does not fit its target`)
    );
  }

  /** Gives an implicitly typed lambda its parameter types. False if it already has others. */
  settleLambda(lambda: tree.Lambda, types: readonly Type[]): boolean {
    const settled = memoized(this.#lambdaParameters, lambda, () => types);
    // Each inference makes captures of its own, so the types are compared as they read.
    return (
      settled === types || settled.every((type, index) => displayType(type) === displayType(types[index]))
    );
  }

  #settleFromOutside(lambda: tree.Lambda): void {
    if (this.#lambdaParameters.has(lambda)) return;
    const enclosing = closest(lambda.parent, "Lambda");
    if (enclosing) this.#settleFromOutside(enclosing);
    if (isExplicitlyTyped(lambda)) return;
    const functionType = this.functionTypeOf(lambda);
    memoized(this.#lambdaParameters, lambda, () =>
      functionType.kind === "unknown"
        ? lambda.parameters.map(() => functionType)
        : functionType.parameterTypes,
    );
  }

  lookUpVariable(name: string, at: tree.Node): VariableSymbol | Unknown | undefined {
    return lookUpVariable(this, name, at);
  }

  lookUpType(name: string, at: tree.Node): TypeSymbol | Unknown | undefined {
    return lookUpType(this, name, at);
  }

  lookUpMethods(name: string, at: tree.Node): readonly MethodSymbol[] | Unknown {
    const scope = lookUpMethodScope(this, name, at);
    return scope.kind === "unknown" ? scope : scope.methods;
  }
}

/** Short chains are left to recursion, which asks only for what it needs. */
const LONG_CHAIN = 24;

/** Works out a long `a + b + c` or `a.b().c()` from its left end, so that no answer has to recurse far. */
function upChain<T>(
  last: tree.Expression,
  known: Table<tree.Expression, T>,
  compute: (link: tree.Expression) => T,
): void {
  if (known.has(last) || !leftOf(last)) return;
  const links: tree.Expression[] = [];
  for (let link = leftOf(last); link && !known.has(link); link = leftOf(link)) links.push(link);
  if (links.length > LONG_CHAIN) for (const link of links.reverse()) memoized(known, link, compute);
}

function leftOf(expression: tree.Expression): tree.Expression | undefined {
  if (expression.kind === "Binary") return expression.left;
  if (expression.kind === "ArrayAccess") return expression.array;
  return expression.kind === "MethodInvocation" || expression.kind === "FieldAccess"
    ? expression.target
    : undefined;
}

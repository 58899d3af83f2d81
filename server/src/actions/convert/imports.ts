// Dropping a name's qualifier in favour of an import.
import type { ChangeBuilder } from "../../edit/change-builder.ts";
import { enclosingClasses } from "../../edit/checks/bindings.ts";
import { isReference, isUnqualified, qualifierOf } from "../../edit/checks/references.ts";
import { importedName } from "../../edit/imports.ts";
import type { Model } from "../../model/model.ts";
import { namesSpelled, tokensSpelled } from "../../model/references/occurrences.ts";
import { isAccessible } from "../../model/symbols/members.ts";
import { type ClassSymbol, isStatic, type MemberSymbol } from "../../model/symbols/symbol.ts";
import { isSameType } from "../../model/types/subtyping.ts";
import { isSubclass } from "../../model/types/supertypes.ts";
import { selectedNode } from "../../syntax/selection.ts";
import type { Token } from "../../syntax/scanner.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import type * as tree from "../../syntax/tree.ts";
import { closest, fileOf, findAll } from "../../syntax/walk.ts";
import type { Action, ActionContext, Offer } from "../action.ts";

type Qualified = tree.FieldAccess | tree.MethodInvocation | tree.ClassTypeNode;

interface Use {
  readonly node: Qualified;
  readonly symbol: MemberSymbol;
  /** The class that the import would name: the member's qualifier, or the type itself. */
  readonly from: ClassSymbol;
}

/** What it takes for the simple name to mean the same. */
type Need = "nothing" | "import" | { readonly refusal: string };

export const staticImport: Action = {
  id: "static-import",
  kind: "refactor.rewrite.staticImport",
  description:
    "Imports a static method or field and drops its qualifier, at one use or at all in the file. An import that " +
    "is left unused goes.",
  example: {
    before: `
      class Circle {
          double area(double radius) {
              return Math.«»PI * radius * radius;
          }
      }`,
    after: `
      import static java.lang.Math.PI;

      class Circle {
          double area(double radius) {
              return PI * radius * radius;
          }
      }`,
  },
  offer: (context) => offersAt(context, memberUseOf, "Convert to static import"),
};

export const typeImport: Action = {
  id: "type-import",
  kind: "refactor.rewrite.import",
  description:
    "Imports a type that is written with its package or its outer class, at one use or at all in the file.",
  example: {
    before: `
      class Names {
          java.util.«»List<String> names;
      }`,
    after: `
      import java.util.List;

      class Names {
          List<String> names;
      }`,
  },
  offer: (context) => offersAt(context, typeUseOf, "Convert to import"),
};

function offersAt(
  { file, selection, model }: ActionContext,
  useOf: (model: Model, node: tree.Node | undefined) => Use | undefined,
  title: string,
): Offer[] {
  const use = namesAround(selectedNode(file, selection))
    .map((node) => useOf(model, node))
    .find(Boolean);
  if (!use) return [];
  const { node } = use;
  const target = { start: node.start, end: node.name.end };
  if (selection.start > target.end) return [];
  const need = needOf(model, use);
  if (typeof need === "object") return [{ title, target, ...need }];
  const heading = {
    title: need === "import" ? title : `Remove the qualifier of '${node.name.text}'`,
    target,
  };
  const imports = need === "import";
  const offers: Offer[] = [{ ...heading, edit: (change) => unqualify(change, [use], imports) }];
  if (countSpellings(file, target) < 2) return offers;
  // Resolving every use is too slow for a menu.
  const allUses = (): Use[] =>
    namesSpelled(file, node.name.text)
      .flatMap((name) => (name.kind === "Identifier" && useOf(model, name.parent)) || [])
      .filter((other) => other.from === use.from && other.symbol.kind === use.symbol.kind)
      .filter((other) => ["nothing", need].includes(needOf(model, other) as string));
  return [
    ...offers,
    { target, title: `${heading.title} (all uses)`, edit: (change) => unqualify(change, allUses(), imports) },
  ];
}

/** How often the code, imports aside, holds the tokens of the span. */
function countSpellings(file: SourceFile, span: tree.Span): number {
  const wanted = file.tokensIn(span);
  const startsCopy = (first: Token): boolean => {
    let token: Token | undefined = first;
    for (const { text } of wanted) {
      if (token?.text !== text) return false;
      token = file.tokenAfter(token.end);
    }
    return first.start >= (file.unit.imports.at(-1)?.end ?? 0);
  };
  return tokensSpelled(file, wanted[0].text).filter(startsCopy).length;
}

/** The qualified names that the node is a part of, shortest first. */
function namesAround(start: tree.Node): tree.Node[] {
  const names: tree.Node[] = [];
  let node = start.kind === "Identifier" ? start.parent : start;
  for (; node && isReference(node) && names.length < 12; node = node.parent) {
    names.push(node);
    const isQualifier = node.parent && isReference(node.parent) && qualifierOf(node.parent) === node;
    if (!isQualifier || node.kind === "MethodInvocation") break;
  }
  return names;
}

function memberUseOf(model: Model, node: tree.Node | undefined): Use | undefined {
  if (node?.kind !== "FieldAccess" && node?.kind !== "MethodInvocation") return undefined;
  const { target } = node;
  if (target?.kind !== "Name" && target?.kind !== "FieldAccess") return undefined;
  const from = model.symbolOf(target);
  const symbol = from.kind === "class" ? model.symbolOf(node) : undefined;
  if (from.kind !== "class" || (symbol?.kind !== "field" && symbol?.kind !== "method")) return undefined;
  return isStatic(symbol) ? { node, symbol, from } : undefined;
}

function typeUseOf(model: Model, node: tree.Node | undefined): Use | undefined {
  if (node?.kind !== "FieldAccess" && node?.kind !== "ClassType") return undefined;
  const qualifier = qualifierOf(node);
  if (
    !qualifier ||
    findAll(qualifier, "ClassType").some((each) => each.typeArguments || each.annotations.length > 0)
  )
    return undefined;
  const symbol = model.symbolOf(node);
  return symbol.kind === "class" ? { node, symbol, from: symbol } : undefined;
}

function needOf(model: Model, use: Use): Need {
  const { node, symbol, from } = use;
  const { name } = symbol;
  const no = (refusal: string): Need => ({ refusal });
  if (node.kind === "MethodInvocation" && node.typeArguments.length > 0)
    return no("A call with type arguments needs its qualifier");
  if (node.kind === "MethodInvocation" && name === "yield")
    return no("A method named `yield` needs its qualifier");
  if (node.kind === "ClassType" && node.annotations.length > 0)
    return no("The annotation would come to stand on the declaration");
  const labelled =
    node.parent?.kind === "SwitchCase" && node.parent.guard !== node ? node.parent.parent : undefined;
  if (labelled && "selector" in labelled && symbol.kind === "field" && symbol.isEnumConstant) {
    const isOverEnum = isSameType(model.typeOf(labelled.selector), from.thisType);
    return isOverEnum
      ? "nothing"
      : no(`The switch is not over \`${from.name}\`, so its label needs the qualifier`);
  }
  const found = meaningsOfSimpleName(model, use);
  if ("kind" in found) return no(found.reason);
  if (found.includes(symbol))
    return isForwardReference(model, use) ? no(`\`${name}\` is declared only later`) : "nothing";
  const rival = found.find((each) => hidesImport(model, each, use));
  if (rival) return no(`\`${name}\` means something else here`);
  if (!from.canonicalName || from.packageName === "")
    return no(`\`${from.name}\` is in no named package, so nothing can be imported from it`);
  const { unit } = fileOf(node);
  const classes = [from];
  for (let outer = from.enclosingClass; outer; outer = outer.enclosingClass) classes.push(outer);
  const hidden = [symbol, ...classes].find((each) => !isAccessible(model, each, unit));
  return hidden ? no(`\`${hidden.name}\` is not accessible to an import`) : "import";
}

type Meaning = Exclude<ReturnType<Model["symbolOf"]>, { kind: "unknown" }>;

function meaningsOfSimpleName(
  model: Model,
  { node, symbol: { kind, name } }: Use,
): readonly Meaning[] | { kind: "unknown"; reason: string } {
  if (kind === "method") return model.lookUpMethods(name, node);
  const variable = node.kind === "FieldAccess" ? model.lookUpVariable(name, node) : undefined;
  const found = variable ?? (kind === "class" ? model.lookUpType(name, node) : undefined);
  return found?.kind === "unknown" ? found : found ? [found] : [];
}

/** Whether what has the name now would win over a new import, or lose its uses to it. */
function hidesImport(model: Model, rival: Meaning, { node, symbol }: Use): boolean {
  if (rival.kind !== "method" && rival.kind !== "field" && rival.kind !== "class") return true;
  const owner = rival.kind === "class" ? rival.enclosingClass : rival.owner;
  if (
    rival.kind !== symbol.kind ||
    (owner && enclosingClasses(model, node).some((each) => isSubclass(each, owner)))
  )
    return true;
  // Imported methods overload one another; whether each call keeps its target is checked afterwards.
  if (rival.kind === "method") return false;
  const file = fileOf(node);
  const isDeclaredHere =
    rival.declaration !== undefined && rival.kind === "class" && fileOf(rival.declaration) === file;
  return (
    isDeclaredHere ||
    file.unit.imports.some((each) => importedName(each) === rival.name) ||
    isUsedUnqualified(file, rival.name)
  );
}

function isForwardReference(model: Model, { node, symbol }: Use): boolean {
  if (symbol.kind !== "field" || symbol.owner !== model.enclosingClassOf(node)) return false;
  if (closest(node, "MethodDeclaration", "ClassBody")?.kind === "MethodDeclaration") return false;
  const { declaration } = symbol;
  const isBlank = declaration?.kind === "VariableDeclarator" && !declaration.initializer;
  return isBlank || (declaration?.end ?? 0) > node.start;
}

function isUsedUnqualified(file: SourceFile, name: string): boolean {
  return namesSpelled(file, name).some((each) => {
    const reference = each.kind === "Name" ? each : each.parent;
    return reference && isReference(reference) && isUnqualified(reference);
  });
}

function unqualify(change: ChangeBuilder, uses: readonly Use[], imports: boolean): void {
  const [{ node, symbol, from }] = uses;
  const file = fileOf(node);
  for (const use of uses) change.replace({ file, start: use.node.start, end: use.node.name.start }, "");
  const isMember = symbol.kind !== "class";
  if (imports)
    change.addImport(file, isMember ? `${from.canonicalName}.${symbol.name}` : `${from.canonicalName}`, {
      isStatic: isMember,
    });
  // The checks would keep a name's meaning by a qualifier or a cast, which here defeats the purpose.
  const removed = uses.flatMap((use) => file.tokensIn({ start: use.node.start, end: use.node.name.start }));
  change.require(({ drafts }) =>
    countCodeTokens(drafts[0].file) === countCodeTokens(file) - removed.length
      ? undefined
      : `The import would change what \`${symbol.name}\` means in this file`,
  );
}

function countCodeTokens(file: SourceFile): number {
  return file.tokens.length - file.unit.imports.flatMap((each) => file.tokensIn(each)).length;
}

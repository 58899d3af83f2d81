// What a rename at the cursor would rename.
import { refuse } from "../../edit/refusal.ts";
import type { Model } from "../../model/model.ts";
import { docNamesOf, docReferencesIn } from "../../model/references/javadoc.ts";
import { type Findable, importedMembers } from "../../model/references/references.ts";
import type { JavaSymbol } from "../../model/symbols/symbol.ts";
import { isSimpleName } from "../../syntax/nodes.ts";
import { selectedNode } from "../../syntax/selection.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import { contains } from "../../syntax/spans.ts";
import type { Span } from "../../syntax/tree.ts";
import { prefixEndingWith, sourcesUnder } from "./package.ts";

export interface RenameTarget {
  /** The name as it stands in the file; for a package, with the parts before it. */
  readonly span: Span;
  readonly symbol: JavaSymbol;
}

const NO_NAME = "There is no name here to rename";

/** Refuses, with the cause, where nothing can be renamed. */
export function renameTargetAt(model: Model, file: SourceFile, selection: Span): RenameTarget {
  const target = targetInCode(model, file, selection) ?? targetInJavadoc(model, file, selection);
  if (!target) refuse(NO_NAME);
  const { span, symbol } = target;
  if (symbol.kind === "package") {
    if (sourcesUnder(model, symbol.name).length === 0)
      refuse(`The package \`${symbol.name}\` has no sources in this project`);
    return target;
  }
  const declared = symbol.kind === "method" && symbol.isConstructor ? symbol.owner : symbol;
  const reason = whyNotRenamable(declared);
  return reason === undefined ? { span, symbol: declared } : refuse(reason);
}

function targetInCode(model: Model, file: SourceFile, selection: Span): RenameTarget | undefined {
  const name = selectedNode(file, selection);
  if (!isSimpleName(name) || name.text === "new") return undefined;
  if (name.parent?.kind === "TypePattern" && !name.parent.type) return undefined;
  const symbol = importedMembers(model, name).at(0) ?? model.symbolOf(name);
  if (symbol.kind === "unknown") refuse(`\`${name.text}\` cannot be renamed: ${symbol.reason}`);
  return { span: symbol.kind === "package" ? prefixEndingWith(name) : name, symbol };
}

function targetInJavadoc(model: Model, file: SourceFile, selection: Span): RenameTarget | undefined {
  const name = docReferencesIn(file)
    .filter((reference) => contains(reference, selection))
    .flatMap((reference) => docNamesOf(model, reference))
    .find((each) => contains(each, selection));
  return name?.symbol && name.symbol.kind !== "package" ? { span: name, symbol: name.symbol } : undefined;
}

/** A record's accessor can be renamed, with its component. */
export function whyNotRenamable(symbol: Findable): string | undefined {
  if (symbol.declaration) return undefined;
  const name = `\`${symbol.name}\``;
  const origin = "origin" in symbol ? symbol.origin : undefined;
  if (origin?.kind === "lombok") {
    const { node } = origin;
    return node.kind === "VariableDeclarator" || node.kind === "Parameter"
      ? `Lombok generates ${name} from \`${node.name.text}\`: rename that instead`
      : `Lombok generates ${name}`;
  }
  if (origin) return origin.node.kind === "Parameter" ? undefined : `The language itself declares ${name}`;
  const owner = symbol.kind === "class" ? symbol : "owner" in symbol ? symbol.owner : undefined;
  if (owner?.kind !== "class") return `The language itself declares ${name}`;
  if (!owner.classFile) return `Lombok generates ${name}`;
  const place = owner === symbol ? "" : ` (\`${owner.canonicalName ?? owner.name}\`)`;
  return `${name} is declared in a library${place}, which cannot be changed`;
}

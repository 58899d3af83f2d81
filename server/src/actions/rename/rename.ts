// Rename: a declaration, all that must keep the same name as it, and their uses.
import type { ChangeBuilder } from "../../edit/change-builder.ts";
import { validName } from "../../edit/names.ts";
import { refuse } from "../../edit/refusal.ts";
import { type Checkpoint, type Findable, prepareSearchFor } from "../../model/references/references.ts";
import type { ClassSymbol, JavaSymbol } from "../../model/symbols/symbol.ts";
import { fileNameOf, siblingUri } from "../../project/uri.ts";
import { fileOf } from "../../syntax/walk.ts";
import { followAnnotationStrings } from "./annotation-strings.ts";
import { refuseClashes } from "./clashes.ts";
import { nameShorthandElements } from "./elements.ts";
import { groupsOf } from "./groups.ts";
import { renamePackage } from "./package.ts";
import { riskOf } from "./risks.ts";
import { Respelling } from "./respelling.ts";

export interface RenameOptions {
  readonly checkpoint?: Checkpoint;
  /** Goes ahead where the name matters at run time, as that of `main` does. */
  readonly takesRisks?: boolean;
}

/** A top-level class takes its file along. A package's new name without a dot replaces its last part. */
export async function rename(
  change: ChangeBuilder,
  symbol: JavaSymbol,
  newName: string,
  { checkpoint, takesRisks = false }: RenameOptions = {},
): Promise<void> {
  if (symbol.kind === "package") {
    const parent = newName.includes(".") ? "" : symbol.name.slice(0, symbol.name.lastIndexOf(".") + 1);
    return renamePackage(change, symbol.name, parent + newName, checkpoint);
  }
  if (newName === symbol.name) return;
  const { model } = change;
  await prepareSearchFor(model, symbol, checkpoint);
  const groups = await groupsOf(model, symbol, validName(newName, sortOf(symbol)), checkpoint);
  const respelling = new Respelling(change, checkpoint);
  for (const group of groups) {
    const risk = takesRisks
      ? undefined
      : group.symbols.map((each) => riskOf(each, group.newName)).find(Boolean);
    if (risk) refuse(`${risk}. Turn on \`dovetail.offerRisky\` to rename it anyway`);
    await refuseClashes(model, group, checkpoint);
    await respelling.add(group);
    await nameShorthandElements(change, group, checkpoint);
    await followAnnotationStrings(change, group, checkpoint);
  }
  if (symbol.kind === "class") renameFileOf(change, symbol, newName);
  respelling.finish();
}

function sortOf({ kind }: Findable): "variable" | "method" | "type" {
  return kind === "class" || kind === "typeVariable" ? "type" : kind === "method" ? kind : "variable";
}

function renameFileOf(change: ChangeBuilder, symbol: ClassSymbol, newName: string): void {
  const file = symbol.declaration && fileOf(symbol.declaration);
  if (file && symbol.nesting === "topLevel" && fileNameOf(file.uri) === `${symbol.name}.java`)
    change.renameFile(file, siblingUri(file.uri, `${newName}.java`));
}

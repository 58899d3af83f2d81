import type { ChangeBuilder } from "../../edit/change-builder.ts";
import { importNameOf, lineOf } from "../../edit/imports.ts";
import { refuse } from "../../edit/refusal.ts";
import { modelOf } from "../../model/model-of.ts";
import type { Model } from "../../model/model.ts";
import { whyMissing } from "../../model/types/platform.ts";
import type { ImportName } from "../../style/import-order.ts";
import { SourceFile } from "../../syntax/source-file.ts";
import { contains } from "../../syntax/spans.ts";
import type { Action, ActionContext, EditRequest, Offer } from "../action.ts";
import { type MissingImport, missingImports } from "./missing.ts";
import { writeImports } from "./section.ts";
import { isOnUnknownClass, looksUntidy } from "./signs.ts";
import { withStars } from "./stars.ts";
import { isNeeded } from "./unused.ts";
import { type Uses, usesIn } from "./uses.ts";

/** The canonical name to import, or undefined to leave the name as it is. */
type Chooser = (missing: MissingImport) => Promise<string | undefined>;

export const organizeImports: Action = {
  id: "organize-imports",
  kind: "source.organizeImports",
  description:
    "Removes unused imports, adds missing ones and sorts them, by the settings or configuration, else as the file " +
    "and its neighbours have them. It asks nothing, so it can run on save: a name that several classes could " +
    "have is left alone. A use in Javadoc is a use, and an import that may be needed stays. In a file with a " +
    "syntax error it only sorts.",
  example: {
    before: `
      «»import java.util.Set;
      import java.util.List;

      class Shelf {
          List<String> books = new ArrayList<>();
      }`,
    after: `
      import java.util.ArrayList;
      import java.util.List;

      class Shelf {
          List<String> books = new ArrayList<>();
      }`,
  },
  offer(context) {
    const isWanted = context.askedKinds.length > 0 || isWantedAtTop(context) || isOnUnknownClass(context);
    if (!isWanted) return undefined;
    return offerOf(context, "Organize imports", (change) => organize(context, change, async () => undefined));
  },
};

/** Of another kind, since editors run every `source.organizeImports` on save. */
export const addMissingImports: Action = {
  id: "add-missing-imports",
  kind: "source.addMissingImports",
  description:
    "Organizes imports, and asks which class is meant where a name could be that of several. It finds top-level " +
    "classes, not nested classes or static members.",
  example: {
    before: `
      class Invoice {
          «»Date due;
      }`,
    after: `
      import java.util.Date;

      class Invoice {
          Date due;
      }`,
  },
  offer(context) {
    if (context.askedKinds.length === 0 && !isOnUnknownClass(context)) return undefined;
    const offer = offerOf(context, "Add missing imports…", (change, request) =>
      organize(context, change, (missing) => ask(request, missing)),
    );
    return { ...offer, asks: true };
  },
};

/** On the imports, and on the header of a top-level class if there seems to be something to do. */
function isWantedAtTop(context: ActionContext): boolean {
  const { file, selection } = context;
  const type = file.unit.types.find((each) => selection.start > each.start && contains(each, selection));
  return !type || (selection.start <= type.body.start && looksUntidy(context));
}

function offerOf(
  { file }: ActionContext,
  title: string,
  edit: (change: ChangeBuilder, request: EditRequest) => Promise<void>,
): Offer {
  const { unit } = file;
  const importsEnd = (unit.types.at(0) ?? unit.module)?.start ?? file.text.length;
  const problem = file.outlineProblems.find(({ start }) => start <= importsEnd);
  return problem
    ? { title, target: unit, refusal: `Fix the syntax error on line ${file.lineOf(problem.start) + 1} first` }
    : { title, target: unit, edit };
}

async function ask(request: EditRequest, { name, candidates }: MissingImport): Promise<string | undefined> {
  const choices = candidates.map((label) => ({ label, imported: label as string | undefined }));
  const { target, members } = request.input;
  const named = members ?? (target === undefined ? undefined : [target]);
  if (named) return candidates.find((each) => named.includes(each));
  const skip = { label: "None of these", imported: undefined };
  return (await request.chooseOne(`Which \`${name}\` is meant?`, [...choices, skip])).imported;
}

async function organize(context: ActionContext, change: ChangeBuilder, choose: Chooser): Promise<void> {
  const { file, model, style } = context;
  const lines = file.unit.imports.map((each) => `${each.isModule} ${lineOf(importNameOf(each))}`);
  const distinct = file.unit.imports.filter((_, index) => lines.indexOf(lines[index]) === index);
  const uses = file.problemsIn().length === 0 ? usesIn(model, file) : undefined;
  if (uses && model.platformAt(file.unit).object.kind === "unknown") refuse(whyMissing("java.lang.Object"));
  const added = uses ? await importsToAdd(model, file, uses, choose) : [];
  // A name that is about to be imported no longer keeps an import on demand alive.
  const open =
    uses && new Map([...uses].filter(([name]) => !added.some((each) => each.name.endsWith(`.${name}`))));
  const kept = open ? distinct.filter((each) => isNeeded(model, each, open)) : distinct;
  const names = [...kept.filter((each) => !each.isModule).map(importNameOf), ...added];
  const wanted = uses ? withStars(model, file, names, uses, style) : names;
  const modules = kept.filter((each) => each.isModule);
  writeImports(change, file, wanted, modules, style.organizedImportOrder ?? style.importOrder);
}

/** In rounds, since importing a superclass tells which names its subclass inherits. */
async function importsToAdd(
  model: Model,
  file: SourceFile,
  uses: Uses,
  choose: Chooser,
): Promise<ImportName[]> {
  const added: ImportName[] = [];
  const asked = new Set<string>();
  for (let missing = missingImports(model, file, uses); ;) {
    const count = added.length;
    for (const each of missing.filter(({ isCertain }) => isCertain))
      added.push({ name: each.candidates[0], isStatic: false });
    for (const each of missing) {
      if (added.length > count || asked.has(each.name)) continue;
      asked.add(each.name);
      const name = await choose(each);
      if (name !== undefined) added.push({ name, isStatic: false });
    }
    if (added.length === count || missing.every(({ isCertain }) => isCertain)) return added;
    const at = file.unit.package?.end ?? 0;
    const trial = new SourceFile(
      file.uri,
      file.text.slice(0, at) + added.map(lineOf).join("") + file.text.slice(at),
    );
    const trialModel = modelOf(model.snapshot.with(new Map([[file.uri, trial]])));
    missing = missingImports(trialModel, trial, usesIn(trialModel, trial));
  }
}

// From what an action asked for to a finished change: write, tidy, check, fit.
import type { Model } from "../model/model.ts";
import type { JavaSymbol } from "../model/symbols/symbol.ts";
import type { Style } from "../style/style.ts";
import type { StyleSource } from "../style/styles.ts";
import { SourceFile } from "../syntax/source-file.ts";
import type { Node } from "../syntax/tree.ts";
import type { Change } from "./change.ts";
import { checkDrafts, type Condition } from "./checks/check.ts";
import { safelyRespelled } from "./checks/respelled.ts";
import { code, type Content, type NewName } from "./code.ts";
import { rehomeComments } from "./comments.ts";
import { Draft } from "./draft.ts";
import type { FileChange } from "./file-change.ts";
import { fit, type Fitted } from "./fitter/fit.ts";
import { onlyRespell } from "./fitter/respellings.ts";
import { tidyImports } from "./import-upkeep.ts";
import { addImports } from "./imports.ts";
import { placeParentheses, separateWords } from "./parentheses.ts";
import type { EditsByFile } from "./plan.ts";
import { closeGaps } from "./removal.ts";
import { Renderer } from "./render.ts";

import { renumberTags } from "./translation-tags.ts";

export interface NewFile {
  readonly origin: SourceFile;
  readonly packageName: string;
  readonly content: Content;
}

export interface Intent {
  readonly files: Map<SourceFile, FileChange>;
  readonly created: Map<string, NewFile>;
  readonly deleted: Set<SourceFile>;
  readonly rebound: Set<JavaSymbol | Node>;
  readonly newNames: NewName[];
  readonly conditions: Condition[];
}

export function finishChange(model: Model, intent: Intent, styleOf: StyleSource): Change {
  const changes = [...intent.files.values()].map((change) => ({
    change,
    style: styleOf(change.file, { near: change.near }),
  }));
  const edits = new Map(changes.map(({ change, style }) => [change.file, change.plan(style)]));
  const drafts = [
    ...changes
      .filter(({ change }) => !intent.deleted.has(change.file))
      .map(({ change, style }) => draftOfExisting(change, style, edits)),
    ...[...intent.created].map(([uri, file]) => draftOfNew(uri, file, styleOfNew(uri, file, styleOf), edits)),
  ];
  for (const draft of drafts) {
    separateWords(draft);
    placeParentheses(draft);
  }
  rehomeComments(drafts, edits);
  for (const draft of drafts) {
    closeGaps(draft);
    renumberTags(draft);
    addImports(draft, (draft.original && intent.files.get(draft.original)?.imports) ?? []);
  }
  const verified = changes.flatMap(({ change }) => change.verified);
  const isUnconditional = intent.conditions.length === 0 && intent.deleted.size === 0;
  const safe = isUnconditional ? safelyRespelled(model, drafts, edits, verified) : new Set<Draft>();
  const after = checkDrafts(model, drafts, { ...intent, verified, safe });
  const keepsImports = (draft: Draft): boolean =>
    safe.has(draft) && draft.original !== undefined && onlyRespell(draft.original, draft.rawEdits());
  for (const draft of drafts) if (!keepsImports(draft)) tidyImports(draft, model, after);
  return changeOf(drafts, intent);
}

function draftOfExisting({ file, uri }: FileChange, style: Style, edits: EditsByFile): Draft {
  const draft = new Draft(uri, file, style);
  new Renderer(draft, edits).writeFile(file);
  return draft;
}

/** A header template may name the package, so the style is asked of a file that declares it. */
function styleOfNew(uri: string, { origin, packageName }: NewFile, styleOf: StyleSource): Style {
  return styleOf(new SourceFile(uri, packageName && `package ${packageName};`), { origin });
}

function draftOfNew(uri: string, { packageName, content }: NewFile, style: Style, edits: EditsByFile): Draft {
  const draft = new Draft(uri, undefined, style);
  const header = style.fileHeader && `${style.fileHeader}\n`;
  const packageLine = packageName && `package ${packageName};\n\n`;
  new Renderer(draft, edits).write(code`${header}${packageLine}${content}${style.finalNewline && "\n"}`);
  return draft;
}

function changeOf(drafts: readonly Draft[], intent: Intent): Change {
  const results = drafts.map((draft) => ({
    draft,
    fitted: fit(draft.original ?? new SourceFile(draft.uri, ""), draft.rawEdits(), draft.style, draft.file),
  }));
  return {
    edited: results.flatMap(({ draft: { original }, fitted: { edits } }) =>
      original && edits.length > 0 ? [{ file: original, edits }] : [],
    ),
    created: results.flatMap(({ draft, fitted }) =>
      draft.original ? [] : [{ uri: draft.uri, text: fitted.text }],
    ),
    renamed: drafts.flatMap(({ original, uri }) =>
      original && original.uri !== uri ? [{ from: original.uri, to: uri }] : [],
    ),
    deleted: [...intent.deleted].map((file) => file.uri),
    retype: results.map(({ draft, fitted }) => placeOf(intent.newNames.at(0), draft, fitted)).find(Boolean),
  };
}

function placeOf(name: NewName | undefined, draft: Draft, fitted: Fitted): Change["retype"] {
  const mark = draft.marksOf("name").find(({ meaning }) => meaning === name);
  return (
    mark && { uri: draft.uri, start: fitted.mapOffset(mark.start), end: fitted.mapOffset(mark.end, "end") }
  );
}

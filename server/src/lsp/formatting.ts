import type { DocumentFormattingParams, Range, TextEdit } from "vscode-languageserver";
import { StaleError } from "../engine/errors.ts";
import { formatFile, formatRange } from "../format/format.ts";
import { layoutForFormatting } from "../format/layout.ts";
import { sensibleOptions } from "../style/properties.ts";
import type { Feature } from "./feature.ts";
import { checkParams, DOCUMENT, objectWith, RANGE } from "./params.ts";
import type { Session } from "./session.ts";
import { switchable } from "./settings.ts";
import { toTextEdits } from "./workspace-edit.ts";

const PARAMS = objectWith({ textDocument: DOCUMENT }, { range: RANGE });

export const formatting: Feature = {
  install(session, connection) {
    connection.onDocumentFormatting((params, token) => session.answer(token, () => format(session, params)));
    connection.onDocumentRangeFormatting((params, token) =>
      session.answer(token, () => format(session, params, params.range)),
    );
    return {
      documentFormattingProvider: switchable(session, "java.format.enabled", "formatting"),
      documentRangeFormattingProvider: switchable(session, "java.format.enabled", "rangeFormatting"),
    };
  },
};

async function format(
  session: Session,
  params: DocumentFormattingParams,
  range?: Range,
): Promise<TextEdit[] | null> {
  checkParams(params, PARAMS);
  const { engine } = session;
  if (!engine.settings["java.format.enabled"]) return null;
  const { textDocument, options } = params;
  if (!engine.workspace.isOpen(textDocument.uri)) engine.workspace.refresh();
  const file = engine.file(textDocument.uri);
  // Editors format on save, where an error about half-typed code would be noise.
  if (file.problemsIn().length > 0) return null;

  const layout = {
    ...layoutForFormatting(engine.styles, file),
    ...sensibleOptions({ indentSize: options?.tabSize, insertSpaces: options?.insertSpaces }),
    // Line ends are the editor's to change.
    lineEnd: engine.styles.styleOf(file).lineEnd,
  };
  const edits = await (range
    ? formatRange(file, session.spanAt(file, range), layout)
    : formatFile(file, layout, options?.insertFinalNewline !== false));
  if (engine.file(file.uri).text !== file.text) throw new StaleError();
  return toTextEdits(session, file, edits);
}

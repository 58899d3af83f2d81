import { organizeImports } from "../../actions/imports/organize.ts";
import { refuse } from "../../edit/refusal.ts";
import { treeCommand } from "../tree-command.ts";

export const imports = treeCommand(
  "imports",
  "Organize the imports of files and whole trees",
  (engine, file) => {
    const [entry] = engine.entriesOfKind(organizeImports.kind, {
      uri: file.uri,
      selection: { start: 0, end: 0 },
    });
    const { offer } = entry;
    return offer
      ? engine.computeChange((change, request) => offer.edit(change, request))
      : refuse(entry.refusal);
  },
);

import { changeTo } from "../../engine/changes.ts";
import { formatFile } from "../../format/format.ts";
import { layoutForFormatting } from "../../format/layout.ts";
import { treeCommand } from "../tree-command.ts";

export const format = treeCommand(
  "format",
  "Format files and whole trees with Prettier",
  async (engine, file) => changeTo(file, await formatFile(file, layoutForFormatting(engine.styles, file))),
);

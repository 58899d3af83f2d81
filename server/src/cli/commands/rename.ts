import { rename as renameSymbol } from "../../actions/rename/rename.ts";
import { renameTargetAt } from "../../actions/rename/target.ts";
import { isEmpty } from "../../engine/changes.ts";
import { type Command, EXIT, operandsOf } from "../command.ts";
import { deliver, WRITE_FLAG } from "../deliver.ts";
import { fileChangesOf } from "../file-changes.ts";
import { openPlace } from "../place.ts";
import { ProgressLine } from "../progress.ts";

export const rename: Command = {
  name: "rename",
  usage: "FILE:LINE:COL NEW_NAME [--write]",
  summary: "Rename what is named at a place, with all its uses",
  flags: { write: WRITE_FLAG },

  async run(invocation) {
    const [place, newName] = operandsOf(invocation, "FILE:LINE:COL", "NEW_NAME");
    const { engine, file, selection } = openPlace(invocation, place);
    const takesRisks = engine.settings["dovetail.offerRisky"];
    const progress = new ProgressLine(invocation);
    const change = await engine
      .computeChange(
        (builder, { checkpoint }) => {
          const { symbol } = renameTargetAt(builder.model, file, selection);
          return renameSymbol(builder, symbol, newName, { checkpoint, takesRisks });
        },
        { progress: progress.report },
      )
      .finally(() => progress.clear());
    if (isEmpty(change)) invocation.err("There is nothing to change.\n");
    deliver(invocation, engine, fileChangesOf(engine, change));
    return EXIT.done;
  },
};

import { isEmpty } from "../../engine/changes.ts";
import type { Engine } from "../../engine/engine.ts";
import { describeFault, refusalIn } from "../../engine/errors.ts";
import { isOfKind, type MenuEntry } from "../../engine/menu.ts";
import { type Command, EXIT, type Invocation, operandsOf, table } from "../command.ts";
import { openPlace, PLACE } from "../place.ts";

export const actions: Command = {
  name: "actions",
  usage: `${PLACE} [--json]`,
  summary: "List what applies at a place, and why not for what is refused",
  flags: { json: { type: "boolean", help: "Print a list of {kind, title, pick, refusal}" } },

  async run(invocation) {
    const [place] = operandsOf(invocation, PLACE);
    const { engine, file, selection } = openPlace(invocation, place);
    const menu = engine.menu({ uri: file.uri, selection });
    const listed = [];
    for (const [index, entry] of menu.entries()) {
      const { kind, title } = entry;
      const pick = menu.slice(0, index + 1).filter((each) => isOfKind(each.kind, kind)).length;
      listed.push({ kind, title, pick, refusal: await refusalOf(engine, entry, invocation) });
    }

    const rows = listed.map(({ kind, title, pick, refusal }) => [
      pick > 1 ? `${kind} --pick ${pick}` : kind,
      refusal === undefined ? title : `${title} (refused: ${refusal})`,
    ]);
    if (invocation.flags.json) invocation.out(`${JSON.stringify(listed, undefined, 2)}\n`);
    else if (rows.length > 0) invocation.out(table(rows));
    else invocation.err("No action applies here.\n");
    return EXIT.done;
  },
};

/** Some reasons show only when the edit is computed, so it is, unless it needs an answer or a search. */
async function refusalOf(
  engine: Engine,
  { offer, refusal }: MenuEntry,
  invocation: Invocation,
): Promise<string | undefined> {
  if (!offer || offer.asks || offer.searchesProject) return refusal;
  try {
    const change = await engine.computeChange((builder, request) => offer.edit(builder, request));
    return isEmpty(change) ? "There is nothing to change." : undefined;
  } catch (error) {
    const reason = refusalIn(error);
    if (reason === undefined) invocation.err(`"${offer.title}" failed: ${describeFault(error)}\n`);
    return reason ?? "Dovetail failed.";
  }
}

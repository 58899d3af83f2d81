// `@Tag("x")` sets the element `value` without naming it (JLS 9.7.3).
import type { ChangeBuilder } from "../../edit/change-builder.ts";
import { refuse } from "../../edit/refusal.ts";
import { type Checkpoint, findReferences, placeOf } from "../../model/references/references.ts";
import { closest } from "../../syntax/walk.ts";
import type { Group } from "./groups.ts";

export async function nameShorthandElements(
  change: ChangeBuilder,
  { symbols: [element], newName }: Group,
  checkpoint?: Checkpoint,
): Promise<void> {
  if (element.kind !== "method" || element.name !== "value" || element.owner.classKind !== "annotation")
    return;
  const { names, doubts } = await findReferences(change.model, [element.owner], checkpoint);
  if (doubts.length > 0) refuse(doubts[0].reason);
  for (const name of names) {
    const annotation = closest(name, "Annotation");
    if (annotation?.type.name.text === "Repeatable")
      refuse(`\`@Repeatable\` on ${placeOf(annotation)} needs an element named \`value\``);
    const pair = annotation?.type.name === name ? annotation.elements.at(0) : undefined;
    if (pair && !pair.name) change.prepend(pair, `${newName} = `);
  }
}

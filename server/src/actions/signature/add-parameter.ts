// Adding a parameter from the menu, for editors that have no dialog: the user picks a type and retypes the name.
import type { ChangeBuilder } from "../../edit/change-builder.ts";
import { firstFreeName, namesForType } from "../../edit/names.ts";
import { wordSpansIn } from "../../model/references/occurrences.ts";
import { isStatic, type MethodSymbol } from "../../model/symbols/symbol.ts";
import { displayType } from "../../model/types/display.ts";
import { findPart, PRIMITIVES, type Type } from "../../model/types/type.ts";
import { contains } from "../../syntax/spans.ts";
import type * as tree from "../../syntax/tree.ts";
import { fileOf } from "../../syntax/walk.ts";
import type { Choice, EditRequest } from "../action.ts";
import { defaultValueOf } from "./input.ts";
import type { Plan, PlannedParameter } from "./plan.ts";

export async function planToAdd(
  change: ChangeBuilder,
  request: EditRequest,
  declaration: tree.MethodDeclaration,
  position: number,
): Promise<Plan> {
  const method = change.model.methodOf(declaration);
  const { type } = await request.chooseOne("Which type has the new parameter?", likelyTypes(method));
  const isTaken = (word: string): boolean =>
    wordSpansIn(fileOf(declaration), word).some((span) => contains(declaration, span));
  const name = change.newName(request.input.name ?? firstFreeName(namesForType(type), isTaken));
  const kept: PlannedParameter[] = declaration.parameters.map((_, index) => ({ index }));
  const value = defaultValueOf(method, { type, isVarargs: false });
  const added = { name: name.text, declaredAs: name, type, isVarargs: false, value: () => value };
  return { method, declaration, parameters: kept.toSpliced(position, 0, added) };
}

/** The commonest, then those that the class deals in. */
function likelyTypes({ owner, parameterTypes }: MethodSymbol): (Choice & { type: Type })[] {
  const { int, long, double, boolean } = PRIMITIVES;
  const own = [
    ...parameterTypes,
    ...owner.fields.filter((field) => !isStatic(field)).map(({ type }) => type),
  ];
  const types = [int, boolean, owner.platform.string, long, double, ...own, owner.platform.object].filter(
    (type) => !findPart(type, ({ kind }) => kind === "unknown" || kind === "typeVariable"),
  );
  return [...new Map(types.map((type) => [displayType(type), type]))].map(([label, type]) => ({
    label,
    type,
  }));
}

// The three ways to say which fields: all, the selected ones, or a list.
import type { ChangeBuilder } from "../../edit/change-builder.ts";
import { displayType } from "../../model/types/display.ts";
import type { AvailableOffer, EditRequest } from "../action.ts";
import type { Field, Site } from "./site.ts";

export interface FieldGenerator {
  readonly title: string;
  /** What comes before "for 'name'", where that is not the title. */
  readonly titleForSelection?: string;
  /** Whether a bare cursor on a field means that field, rather than all. */
  readonly takesFieldAtCursor?: boolean;
  /** The fields that it can serve. */
  readonly candidates: readonly Field[];
  /** Those that it takes when none is selected. */
  readonly defaults: readonly Field[];
  /** Whether it has something to write for no fields at all. */
  readonly needsNoField?: boolean;
  readonly traits?: Pick<AvailableOffer, "kind" | "asks" | "searchesProject">;
  generate(fields: readonly Field[], change: ChangeBuilder, request: EditRequest): void | Promise<void>;
}

const NAMED_FIELDS = 3;

export function fieldOffers(site: Site, generator: FieldGenerator): AvailableOffer[] {
  const { title, candidates, needsNoField, traits } = generator;
  const { start, end } = site.context.selection;
  const hasSelection = site.selectedFields.length > 0 && (start < end || generator.takesFieldAtCursor);
  const selected = site.selectedFields.filter((field) => candidates.includes(field));
  const fields = hasSelection ? selected : generator.defaults;
  const choices = candidates.map((field) => ({
    field,
    label: field.name,
    detail: displayType(field.type),
    isPreselected: fields.includes(field),
  }));
  const offer = (heading: string, isPicked: boolean): AvailableOffer => ({
    ...traits,
    ...(isPicked && { needsPicker: true, asks: true }),
    title: heading,
    target: site.target,
    async edit(change, request) {
      const isListed = isPicked || request.input.members !== undefined;
      const chosen = isListed
        ? (await request.chooseMany(`${title} for which fields?`, choices)).map(({ field }) => field)
        : fields;
      if (chosen.length > 0 || needsNoField) await generator.generate(chosen, change, request);
    },
  });
  const isConcrete = fields.length > 0 || (needsNoField && !hasSelection);
  return [
    ...(isConcrete
      ? [
          offer(
            hasSelection ? `${generator.titleForSelection ?? title} for ${namesOf(fields)}` : title,
            false,
          ),
        ]
      : []),
    ...(candidates.length > (isConcrete ? 1 : 0) ? [offer(`${title}…`, true)] : []),
  ];
}

export function namesOf(fields: readonly Field[]): string {
  return fields.length > NAMED_FIELDS
    ? `${fields.length} fields`
    : fields.map(({ name }) => `'${name}'`).join(", ");
}

// From the actions' offers to the menu that a user sees.
import type { ActionInput } from "@dovetail/shared/protocol";
import type { Action, ActionContext, AvailableOffer, Offer } from "../actions/action.ts";
import { Refusal } from "../edit/refusal.ts";
import type { Span } from "../syntax/tree.ts";
import { describeFault } from "./errors.ts";

export interface MenuQuery {
  readonly uri: string;
  readonly selection: Span;
  /** False when the editor asks by itself, for its light bulb. */
  readonly isInvoked?: boolean;
  /** Kinds, or their beginnings. */
  readonly only?: readonly string[];
  /** Whether offers that need a picker, or input in its place, can be served. */
  readonly canPick?: boolean;
}

interface EntryHeading {
  readonly kind: string;
  readonly title: string;
  readonly target: Span;
}

export interface AvailableEntry extends EntryHeading {
  readonly offer: AvailableOffer;
  readonly refusal?: undefined;
}

export interface RefusedEntry extends EntryHeading {
  readonly offer?: undefined;
  readonly refusal: string;
}

export type MenuEntry = AvailableEntry | RefusedEntry;

/** Available offers before refused ones; within each, the smallest target first. */
export function buildMenu(
  actions: readonly Action[],
  context: ActionContext,
  { only, canPick }: MenuQuery,
  log: (message: string) => void,
): MenuEntry[] {
  const mayOffer = ({ kind }: Action): boolean =>
    !only?.length || only.some((wanted) => isOfKind(kind, wanted) || isOfKind(wanted, kind));
  return actions
    .filter(mayOffer)
    .flatMap((action) => offersOf(action, context, log).map((offer) => entryOf(action, offer, context)))
    .filter((entry) => !only?.length || only.some((wanted) => isOfKind(entry.kind, wanted)))
    .filter((entry) => canPick || !entry.offer?.needsPicker)
    .sort((a, b) => Number(!a.offer) - Number(!b.offer) || lengthOf(a.target) - lengthOf(b.target));
}

/** Whether the input answers what a picker would ask. */
export function replacesPicker({ members, target, parameters }: ActionInput): boolean {
  return (members ?? target ?? parameters) !== undefined;
}

/** The entry that a command means: by its title, else one that takes its input, else the first. */
export function chooseEntry(
  menu: readonly MenuEntry[],
  title: string | undefined,
  input: ActionInput,
): MenuEntry | undefined {
  if (title !== undefined) return menu.find((entry) => entry.title === title);
  if (!replacesPicker(input)) return menu.find((entry) => !entry.offer?.needsPicker) ?? menu[0];
  const takesInput = ({ offer }: MenuEntry): boolean | undefined =>
    offer?.isCommandOnly ? input.parameters !== undefined : offer?.needsPicker;
  return menu.find(takesInput) ?? menu.find(({ offer }) => offer?.asks) ?? menu[0];
}

/** Kinds form a hierarchy: `refactor.extract.variable` is a `refactor`, and everything is a "". */
export function isOfKind(kind: string, base: string): boolean {
  return base === "" || kind === base || kind.startsWith(`${base}.`);
}

function offersOf(action: Action, context: ActionContext, log: (message: string) => void): readonly Offer[] {
  try {
    return [action.offer(context) ?? []].flat();
  } catch (error) {
    if (!(error instanceof Refusal)) log(`The action ${action.id} failed: ${describeFault(error)}`);
    return [];
  }
}

function entryOf(action: Action, offer: Offer, { settings }: ActionContext): MenuEntry {
  const heading = { kind: offer.kind ?? action.kind, title: offer.title, target: offer.target };
  if ("refusal" in offer) return { ...heading, refusal: offer.refusal };
  if (offer.risk === undefined) return { ...heading, offer };
  if (!settings["dovetail.offerRisky"]) return { ...heading, refusal: offer.risk };
  return { ...heading, offer, title: `${offer.title} (risky: ${offer.risk.replace(/\.$/, "")})` };
}

function lengthOf(span: Span): number {
  return span.end - span.start;
}

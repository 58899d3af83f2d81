// What inlining a constant and inlining a method share: the two offers, the search, and the removal.
import type { ChangeBuilder, Way } from "../../edit/change-builder.ts";
import { extentOf } from "../../edit/extent.ts";
import { attempt, Refusal, refuse } from "../../edit/refusal.ts";
import type { Model } from "../../model/model.ts";
import { type DocName, isDocComment } from "../../model/references/javadoc.ts";
import { findReferences, type References, referencesIn } from "../../model/references/references.ts";
import type { FieldSymbol, MethodSymbol } from "../../model/symbols/symbol.ts";
import { oneOf } from "../../syntax/name-pattern.ts";
import { annotationsOf } from "../../syntax/nodes.ts";
import type * as tree from "../../syntax/tree.ts";
import { closest, fileOf } from "../../syntax/walk.ts";
import type { ActionContext, EditRequest, Offer } from "../action.ts";

export interface Plan {
  readonly risk?: string;
  apply(change: ChangeBuilder): void;
  /** A plainer plan, in case the result of this one does not pass the checks. */
  readonly fallback?: () => Plan;
}

export interface Inlining {
  readonly member: FieldSymbol | MethodSymbol;
  readonly declaration: tree.VariableDeclarator | tree.MethodDeclaration;
  /** The name under the cursor: a use, or the declaration's own. */
  readonly name: tree.SimpleName;
  readonly titles: { readonly one: string; readonly all: string };
  /** Each of these may throw a Refusal. */
  plan(uses: readonly tree.SimpleName[], isRemoved: boolean): Plan;
  checkRemoval(): void;
  checkRemovalInProject?(request: EditRequest): Promise<void>;
}

/** The menu has to be quick: further uses are looked at once the action is chosen. */
const MAX_USES_FOR_MENU = 12;

export function offersFor(context: ActionContext, inlining: Inlining): Offer[] {
  const { declaration, name, titles } = inlining;
  if (name === declaration.name) return offerForAll(context, inlining, undefined);
  const one = attempt(() => inlining.plan([name], false));
  const heading = { title: titles.one, target: name };
  if (one instanceof Refusal) return context.isInvoked ? [{ ...heading, refusal: one.message }] : [];
  return [
    { ...heading, risk: one.risk, edit: (change) => carryOut(change, one, one.risk) },
    ...offerForAll(context, inlining, one.risk),
  ];
}

function offerForAll(context: ActionContext, inlining: Inlining, riskHere: string | undefined): Offer[] {
  const { model, isInvoked } = context;
  const { member, declaration, name, titles } = inlining;
  const heading = { title: titles.all, target: name };
  const isPrivate = member.modifiers.has("private");
  // The uses in its own file tell most of what is in the way, and all for a private member.
  const nearby = attempt(() => {
    inlining.checkRemoval();
    if (!isInvoked) return undefined;
    const uses = usesAmong(referencesIn(model, fileOf(declaration), [member]), inlining, isPrivate);
    return inlining.plan(uses.slice(0, MAX_USES_FOR_MENU), true);
  });
  if (nearby instanceof Refusal) return isInvoked ? [{ ...heading, refusal: nearby.message }] : [];
  const risk = riskHere ?? nearby?.risk ?? whyAnnotated(declaration);
  async function edit(change: ChangeBuilder, request: EditRequest): Promise<void> {
    await inlining.checkRemovalInProject?.(request);
    const references = await findReferences(model, [member], (done, total) =>
      request.checkpoint(done, total),
    );
    const plan = inlining.plan(usesAmong(references, inlining, true), true);
    carryOut(change, plan, risk, (way) => remove(model, way, declaration, references));
  }
  return [{ ...heading, risk, searchesProject: !isPrivate, edit }];
}

function carryOut(change: ChangeBuilder, first: Plan, namedRisk: string | undefined, finish?: Way): void {
  const plans = [() => first, ...(first.fallback ? [first.fallback] : [])];
  change.tryInTurn(
    plans.map((makePlan) => (way) => {
      const plan = makePlan();
      // The user has agreed only to a risk that the title named.
      if (plan.risk && !namedRisk) refuse(plan.risk);
      plan.apply(way);
      finish?.(way);
    }),
  );
}

function usesAmong(
  { names, doubts }: References,
  { member, declaration }: Inlining,
  areAll: boolean,
): tree.SimpleName[] {
  if (doubts.length > 0) refuse(doubts[0].reason);
  const uses = names.filter((name) => name !== declaration.name && !closest(name, "ImportDeclaration"));
  if (areAll && uses.length === 0) refuse(`\`${member.name}\` is never used`);
  return uses;
}

/** Annotations that speak to the compiler or to the reader. */
const INERT = oneOf(String.raw`
  Override Deprecated SafeVarargs Native Suppress\w* \w*Null\w* Nonnull VisibleFor\w+ CheckReturnValue
  CanIgnoreReturnValue Contract Pure GuardedBy ForceInline InlineMe Stable
`);

export function whyAnnotated(
  declaration: tree.VariableDeclarator | tree.MethodDeclaration,
): string | undefined {
  const holder =
    declaration.kind === "MethodDeclaration" ? declaration : (declaration.parent as tree.FieldDeclaration);
  const annotation = annotationsOf(holder).find(({ type }) => !INERT.test(type.name.text));
  return (
    annotation &&
    `\`@${annotation.type.name.text}\` may give \`${declaration.name.text}\` a meaning beyond its code`
  );
}

function remove(
  model: Model,
  change: ChangeBuilder,
  declaration: tree.VariableDeclarator | tree.MethodDeclaration,
  { names, docNames }: References,
): void {
  const { parent } = declaration;
  const whole = parent?.kind === "FieldDeclaration" && parent.declarators.length === 1 ? parent : declaration;
  const extent = extentOf(whole);
  const { file } = extent;
  change.remove(declaration);
  const above = file.commentsIn({ start: extent.start, end: whole.start });
  for (const { start, end } of above.filter(isDocComment)) change.dropComment({ file, start, end });
  for (const name of names) if (closest(name, "ImportDeclaration")) change.verify(name);
  for (const name of docNames) {
    const isGone = name.reference.file === file && name.start >= extent.start && name.end <= extent.end;
    if (!isGone) unlink(model, change, name);
  }
}

/** A link to what is gone would break the documentation's build: its words stay as text. */
function unlink(model: Model, change: ChangeBuilder, { reference, symbol }: DocName): void {
  const { file, start, end, tag } = reference;
  const words = file.textOf(reference).replace(/^#/, "").replace("#", ".");
  const opening = /(?:\{@\w+\s+|\[)$/.exec(file.text.slice(Math.max(0, start - 20), start))?.[0];
  if (!opening) return change.replace({ file, start, end }, `"${words}"`);
  const from = start - opening.length;
  if (opening === "[") return change.replace({ file, start: from, end: end + 1 }, `\`${words}\``);
  const declaration = symbol?.kind === "field" ? symbol.declaration : undefined;
  const initializer = declaration?.kind === "VariableDeclarator" ? declaration.initializer : undefined;
  const value = tag === "value" && initializer ? model.constantOf(initializer) : undefined;
  const label = /^[ \t]+(?=[^\s}])/.exec(file.text.slice(end, end + 80))?.[0];
  const shown = typeof value === "number" || typeof value === "bigint" ? String(value) : words;
  change.replace({ file, start: from, end: end + (label?.length ?? 0) }, `{@code ${label ? "" : shown}`);
}

// The checks that every change passes: it parses, its names denote what they should, and it gains no error.
import { jumpTarget } from "../../model/flow/completion.ts";
import type { Model } from "../../model/model.ts";
import { isAccessible } from "../../model/symbols/members.ts";
import { overriddenMethods } from "../../model/symbols/overriding.ts";
import type { JavaSymbol } from "../../model/symbols/symbol.ts";
import { fileNameOf } from "../../project/uri.ts";
import { annotationsOf } from "../../syntax/nodes.ts";
import type { SourceFile, SyntaxProblem } from "../../syntax/source-file.ts";
import { contains } from "../../syntax/spans.ts";
import type { ImportDeclaration, Node } from "../../syntax/tree.ts";
import { findAll } from "../../syntax/walk.ts";
import type { Draft } from "../draft.ts";
import { providesName } from "../import-upkeep.ts";
import { importedName, removeImports } from "../imports.ts";
import { refuse } from "../refusal.ts";
import { affectedBy, type Affected, type AffectedFile } from "./affected.ts";
import { type Misbinding, misbindingOf } from "./bindings.ts";
import { Comparison } from "./comparison.ts";
import { type Problem, problemsIn } from "./problems.ts";
import { isUnqualified, nameIn, spellingOf } from "./references.ts";
import { Repairs } from "./repairs.ts";

/** Says why the result is not what the action meant. */
export type Condition = (comparison: Comparison) => string | undefined;

export interface Intentions {
  readonly deleted: ReadonlySet<SourceFile>;
  readonly rebound: ReadonlySet<JavaSymbol | Node>;
  readonly verified: readonly Node[];
  readonly conditions: readonly Condition[];
  /** Drafts that are known to be right. They are still part of the result that the others are checked in. */
  readonly safe: ReadonlySet<Draft>;
}

/** One repair can call for another: a cast needs an import, an import hides a name. */
const MAX_ROUNDS = 8;

/** Repairs the drafts where it can, and refuses where it cannot. Gives the model of the result. */
export function checkDrafts(model: Model, drafts: readonly Draft[], intentions: Intentions): Model {
  for (let round = 1; ; round++) {
    const files = affectedBy(
      drafts.filter((draft) => !intentions.safe.has(draft)),
      intentions.verified,
    );
    if (round === 1) files.forEach(checkSyntax);
    const comparison = new Comparison(model, drafts, intentions.deleted);
    if (files.length === 0 && intentions.safe.size > 0) return comparison.after;
    if (round === 1 && removeBrokenImports(comparison)) continue;
    const faults = files.map((file) => ({
      ...file,
      misbindings: file.after.references.flatMap(
        (each) => misbindingOf(comparison, each, intentions.rebound) ?? [],
      ),
    }));
    if (round < MAX_ROUNDS && repair(comparison, faults)) continue;
    for (const { draft, misbindings } of faults) {
      const cause = misbindings.find(({ reference }) => isUnqualified(reference)) ?? misbindings.at(0);
      if (cause) refuse(describe(comparison, draft, cause, drafts.length > 1));
    }
    checkProblems(comparison, files, drafts.length > 1);
    for (const condition of intentions.conditions) {
      const reason = condition(comparison);
      if (reason) refuse(reason);
    }
    return comparison.after;
  }
}

function checkSyntax(file: AffectedFile): void {
  const { draft, after } = file;
  const problems = syntaxProblemsOf(after);
  if (problems.length === 0) return;
  const before = file.before();
  const earlier = before ? syntaxProblemsOf(before) : [];
  const inTheWay = earlier.find((problem) => before?.regions.some((region) => contains(region, problem)));
  if (before && inTheWay) {
    refuse(
      `Fix the syntax error on line ${before.file.lineOf(inTheWay.start) + 1} of ${fileNameOf(draft.uri)} first`,
    );
  }
  const fresh = problems.find((problem) => after.regions.some((region) => contains(region, problem)));
  if (fresh || problems.length > earlier.length) {
    const problem = fresh ?? problems[0];
    refuse(`The result would have a syntax error ${placeOf(draft, problem.start, true)}: ${problem.message}`);
  }
}

/** A body that no edit touched parses as it did before, so it need not be read. */
function syntaxProblemsOf({ file, regions }: Affected): SyntaxProblem[] {
  return [...new Set([...regions.flatMap((region) => file.problemsIn(region)), ...file.outlineProblems])];
}

/** The imports of what the change moved or deleted. The names that needed them get new ones. */
function removeBrokenImports(comparison: Comparison): boolean {
  const { before, after, drafts } = comparison;
  if (drafts.length === 1 && drafts[0].original?.uri === drafts[0].uri && !importsOwnMembers(drafts[0]))
    return false;
  const isBroken = (declaration: ImportDeclaration): boolean => {
    const origin = comparison.originAt(declaration, declaration.start);
    const name = importedName(declaration);
    if (name === undefined || origin?.kind !== "ImportDeclaration") return false;
    return (
      !providesName(after, declaration, name) && providesName(before, origin, importedName(origin) ?? name)
    );
  };
  const broken = drafts.map((draft) => draft.file.unit.imports.filter(isBroken));
  drafts.forEach((draft, index) => removeImports(draft, broken[index]));
  return broken.some((imports) => imports.length > 0);
}

function importsOwnMembers({ file: { unit } }: Draft): boolean {
  const own = new Set(unit.types.map((type) => type.name.text));
  return unit.imports.some(({ name }) => name.parts.some((part) => own.has(part.text)));
}

/** Names first: a call whose arguments do not resolve cannot be judged. */
function repair(
  comparison: Comparison,
  faults: readonly (AffectedFile & { misbindings: Misbinding[] })[],
): boolean {
  if (repairSupertypes(comparison, faults)) return true;
  const all = faults.map(({ draft, after, misbindings }) => {
    const repairs = new Repairs(comparison, draft);
    for (const region of after.regions) repairs.qualifyThis(region);
    for (const misbinding of misbindings) repairs.qualify(misbinding);
    return repairs;
  });
  if (all.every((repairs) => repairs.isEmpty)) {
    faults.forEach(({ misbindings }, index) => {
      const isInnermost = ({ reference }: Misbinding): boolean =>
        !misbindings.some((other) => other.reference !== reference && contains(reference, other.reference));
      for (const misbinding of misbindings.filter(isInnermost)) all[index].castArguments(misbinding);
    });
  }
  for (const repairs of all) repairs.apply();
  return all.some((repairs) => !repairs.isEmpty);
}

/** While a class's supertype is not found, no name within the class can be judged. */
function repairSupertypes(
  comparison: Comparison,
  faults: readonly (AffectedFile & { misbindings: Misbinding[] })[],
): boolean {
  const namesSupertype = ({ reference, found }: Misbinding): boolean => {
    const { parent } = reference;
    const opensClass =
      parent?.kind === "ClassDeclaration" || (parent?.kind === "ClassInstanceCreation" && parent.body);
    return reference.kind === "ClassType" && found.kind === "unknown" && Boolean(opensClass);
  };
  const all = faults.map(({ draft, misbindings }) => {
    const repairs = new Repairs(comparison, draft);
    for (const misbinding of misbindings.filter(namesSupertype)) repairs.qualify(misbinding);
    return repairs;
  });
  for (const repairs of all) repairs.apply();
  return all.some((repairs) => !repairs.isEmpty);
}

function describe(
  comparison: Comparison,
  draft: Draft,
  { reference, expected, found }: Misbinding,
  namesFile: boolean,
): string {
  const subject = `\`${spellingOf(reference)}\` ${placeOf(draft, (nameIn(reference) ?? reference).start, namesFile)}`;
  const meant = expected.kind === "unknown" ? undefined : comparison.successorOf(expected);
  const isMember = meant?.kind === "class" || meant?.kind === "field" || meant?.kind === "method";
  if (isMember && !isAccessible(comparison.after, meant, reference))
    return `${subject} would not be accessible`;
  if (expected.kind === "unknown") return `${subject} may change its meaning: ${expected.reason}`;
  if (found.kind === "unknown") return `${subject} could not be resolved after the change: ${found.reason}`;
  const what =
    found.kind === "local" ? "variable" : found.kind === "typeVariable" ? "type variable" : found.kind;
  return `${subject} would refer to another ${what}`;
}

function checkProblems(comparison: Comparison, files: readonly AffectedFile[], namesFile: boolean): void {
  const found = files.flatMap((file) =>
    [
      ...problemsIn(comparison.after, file.after),
      ...accidentalOverrides(comparison, file),
      ...capturedJumps(comparison, file),
    ].map((problem) => ({
      ...problem,
      draft: file.draft,
    })),
  );
  if (found.length === 0) return;
  // Code that had an error, or that the model misreads, may keep it: even where it moves or is renamed.
  const earlier = files.flatMap((file) => {
    const before = file.before();
    return before ? problemsIn(comparison.before, before) : [];
  });
  for (const { draft, node, message } of found) {
    const origin = comparison.originAt(node, node.start);
    const index = earlier.findIndex((each) => each.message === message);
    const wasThere =
      origin && earlier.some((each) => each.node.start === origin.start && each.node.kind === node.kind);
    if (index >= 0) earlier.splice(index, wasThere ? 0 : 1);
    else if (!wasThere) refuse(`${message} (${placeOf(draft, node.start, namesFile)})`);
  }
}

function accidentalOverrides(comparison: Comparison, { after }: AffectedFile): Problem[] {
  return after.regions.flatMap((node) => {
    if (node.kind !== "MethodDeclaration" || comparison.expectedOf(node.name)?.kind !== "newName") return [];
    if (annotationsOf(node).some(({ type }) => type.name.text === "Override")) return [];
    const overridden = overriddenMethods(comparison.after.methodOf(node)).at(0);
    return overridden
      ? [{ node, message: `\`${node.name.text}\` would override a method of \`${overridden.owner.name}\`` }]
      : [];
  });
}

/** A kept `break` or `continue` that would now leave another of the old statements. */
function capturedJumps(comparison: Comparison, { after }: AffectedFile): Problem[] {
  const jumps = after.regions.flatMap((region) => findAll(region, "BreakStatement", "ContinueStatement"));
  return jumps.flatMap((node) => {
    const origin = comparison.originAt(node, node.start);
    const target = jumpTarget(node);
    if (origin?.kind !== node.kind || !target) return [];
    const formerTarget = comparison.originAt(target, target.start);
    const isCaptured =
      !node.label && formerTarget?.kind === target.kind && formerTarget !== jumpTarget(origin);
    return isCaptured ? [{ node, message: "A `break` or `continue` would leave another statement" }] : [];
  });
}

/** By the lines that the user sees now: where the text came from, or where it would be put. */
function placeOf(draft: Draft, offset: number, namesFile: boolean): string {
  const piece = draft.pieceAt(offset);
  const previous = draft.pieces.findLast((each) => each.isInPlace && each.end <= offset);
  const file = piece?.file ?? draft.original;
  if (!file) return `in ${fileNameOf(draft.uri)}`;
  const at = piece
    ? piece.from + offset - piece.start
    : previous
      ? previous.from + previous.end - previous.start
      : 0;
  const line = `on line ${file.lineOf(at) + 1}`;
  return namesFile || file !== draft.original ? `${line} of ${fileNameOf(file.uri)}` : line;
}

// The order of a file's imports. A few imports fit many orders, so the file's first job is to rule out.
import { dottedName } from "../../syntax/nodes.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import {
  BLANK_LINE,
  eclipseImportOrder,
  importGroupOf,
  type ImportName,
  separatesImportGroups,
} from "../import-order.ts";
import { DEFAULT_OPTIONS } from "../properties.ts";

type Order = readonly string[];

interface Import extends ImportName {
  readonly followsBlankLine: boolean;
}

export interface ImportEvidence {
  /** The order that suits the file best. */
  readonly order: Order | undefined;
  /** Whether no other well-known order suits it as well. */
  readonly isClear: boolean;
  /** Whether an order would leave the imports as they are. Untidy imports accept any that keeps their groups. */
  readonly accepts: (order: Order) => boolean;
}

const GOOGLE = ["#", BLANK_LINE, ""];
const INTELLIJ = ["", BLANK_LINE, "javax", "java", BLANK_LINE, "#"];
const ECLIPSE = eclipseImportOrder(["java", "javax", "org", "com"]);
const WELL_KNOWN: readonly Order[] = [GOOGLE, INTELLIJ, ECLIPSE];
/** Static imports among the others. */
const ALPHABETICAL = [""];

export function inferImportOrder(file: SourceFile): ImportEvidence {
  const imports = importsOf(file);
  if (imports.length < 2) return { order: undefined, isClear: false, accepts: () => true };
  const accepts = (order: Order): boolean => faultsUnder(order, imports) === 0;
  const known = WELL_KNOWN.filter(accepts);
  if (known.length > 0) return { order: known[0], isClear: known.length === 1, accepts };
  const own = ownOrder(runsOf(imports, file.packageName.split(".", 1)[0]));
  const switches = imports.filter((each, i) => i > 0 && each.isStatic !== imports[i - 1].isStatic).length;
  const tidy = (switches === 1 ? [own] : [ALPHABETICAL, own]).find(accepts);
  if (tidy) return { order: tidy, isClear: true, accepts };
  const nearest = WELL_KNOWN.toSorted((a, b) => faultsUnder(a, imports) - faultsUnder(b, imports));
  if (!imports.some((each) => each.followsBlankLine))
    return { order: nearest[0], isClear: false, accepts: () => true };
  // The file has groups, so an order should disturb them as little as it can.
  const disturbance = (order: Order): number => faultsUnder(order, imports, false);
  const [best] = [...nearest, own, ownOrder(runsOf(imports, undefined))].sort(
    (a, b) => disturbance(a) - disturbance(b),
  );
  return { order: best, isClear: false, accepts: (order) => disturbance(order) <= disturbance(best) };
}

/** A file that imports only whole packages goes on doing so. Any other is not made to start. */
export function inferStarThreshold(file: SourceFile, isStatic: boolean): number | undefined {
  const imports = file.unit.imports.filter((each) => each.isStatic === isStatic && !each.isModule);
  if (imports.length === 0) return undefined;
  return imports.length > 1 && imports.every((each) => each.onDemand) ? 1 : DEFAULT_OPTIONS.starThreshold;
}

function importsOf(file: SourceFile): Import[] {
  const declarations = file.unit.imports.filter((each) => !each.isModule);
  return declarations.map(({ name, onDemand, isStatic, start }, i) => ({
    name: dottedName(name) + (onDemand ? ".*" : ""),
    isStatic,
    followsBlankLine:
      i > 0 && /(?:\r\n|\r(?!\n)|\n)[ \t]*[\r\n]/.test(file.text.slice(declarations[i - 1].end, start)),
  }));
}

/** How many neighbours the order would swap, join or part. */
function faultsUnder(order: Order, imports: readonly Import[], withinGroups: boolean = true): number {
  const groups = imports.map((each) => importGroupOf(order, each));
  return imports.filter((each, i) => {
    if (i === 0) return false;
    const isSorted =
      groups[i - 1] === groups[i]
        ? !withinGroups || imports[i - 1].name <= each.name
        : groups[i - 1] < groups[i];
    return !isSorted || separatesImportGroups(order, groups[i - 1], groups[i]) !== each.followsBlankLine;
  }).length;
}

/** An order read off the file: each run of imports is named by the shortest prefixes that tell it apart. */
function ownOrder(runs: readonly Import[][]): Order {
  const imports = runs.flat();
  const catchAlls = [catchAllAmong(runs, false), catchAllAmong(runs, true)];
  const order = runs.flatMap((run) => {
    const { isStatic, followsBlankLine } = run[0];
    const others = runs.filter((other) => other !== run && other[0].isStatic === isStatic).flat();
    const prefixes = catchAlls.includes(run) ? [""] : prefixesOf(run, others);
    return [
      ...(followsBlankLine ? [BLANK_LINE] : []),
      ...prefixes.map((prefix) => (isStatic ? "#" : "") + prefix),
    ];
  });
  const gap = order.includes(BLANK_LINE) ? [BLANK_LINE] : [];
  if (!order.includes("")) order.push(...gap, "");
  if (
    order.includes("java") &&
    !order.includes("javax") &&
    !imports.some((each) => rootOf(each) === "javax")
  ) {
    order.splice(order.indexOf("java") + 1, 0, "javax");
  }
  if (!order.includes("#")) order.push(...gap, "#");
  return order;
}

/**
 * A step back starts a group only at a top-level package that people set apart, such as the file's own. Any
 * other is disorder, and without `ownRoot` all are.
 */
function runsOf(imports: readonly Import[], ownRoot: string | undefined): Import[][] {
  const isSetApart = (each: Import): boolean =>
    ownRoot !== undefined &&
    ["java", "javax", "jakarta", "org", "com", "sun", ownRoot].includes(rootOf(each));
  const runs: Import[][] = [];
  imports.forEach((each, i) => {
    const previous = imports[i - 1];
    const isNew = i === 0 || each.followsBlankLine || each.isStatic !== previous.isStatic;
    if (isNew || (rootOf(each) < rootOf(previous) && [each, previous].some(isSetApart))) runs.push([]);
    runs[runs.length - 1].push(each);
  });
  return runs;
}

/** The run that takes what no prefix names: the most varied one, which is not the platform's. */
function catchAllAmong(runs: readonly Import[][], isStatic: boolean): Import[] | undefined {
  const variety = (run: Import[]): number =>
    new Set(run.map(rootOf).filter((root) => !/^javax?$/.test(root))).size;
  return runs
    .filter((run) => run[0].isStatic === isStatic && (isStatic || variety(run) > 0))
    .sort((a, b) => variety(b) - variety(a))[0];
}

function prefixesOf(run: readonly Import[], others: readonly Import[]): string[] {
  const taken = new Set(others.flatMap(packagesAround));
  const prefixes = run.map((each) => {
    const packages = packagesAround(each);
    return packages.find((prefix) => !taken.has(prefix)) ?? packages[packages.length - 1];
  });
  return [...new Set(prefixes)];
}

/** `java`, `java.util` for `java.util.Map.Entry`. */
function packagesAround({ name }: Import): string[] {
  const parts = name.split(".");
  const firstType = parts.findIndex((part, i) => i === parts.length - 1 || /^\p{Lu}/u.test(part));
  return parts.slice(0, Math.max(firstType, 1)).map((_, i) => parts.slice(0, i + 1).join("."));
}

function rootOf({ name }: Import): string {
  return name.split(".", 1)[0];
}

// Whether two pieces of code may change places.
//
// Two that can only fail by accident may: the program then fails with one exception instead of another. But
// what may throw keeps its place among visible writes, and among the checks that throw or jump on purpose.
import type { Node } from "../../syntax/tree.ts";
import { isJump } from "../flow/jumps.ts";
import { isLiveOnThrow } from "../flow/liveness.ts";
import type { Model } from "../model.ts";
import { affects, type Effects, isLocal, type Location, localBehind, mutableReadOf } from "./effects.ts";
import { type Obstacle, quote, quoteWithLine } from "./obstacle.ts";

/** The message speaks of `moved` as the code at hand, and gives the line of `crossed`. */
export function conflictBetween(model: Model, moved: Effects, crossed: Effects): Obstacle | undefined {
  return dataConflictBetween(moved, crossed) ?? exitConflictBetween(model, moved, crossed);
}

/** Whether one may change what the other reads or writes. */
export function dataConflictBetween(moved: Effects, crossed: Effects): Obstacle | undefined {
  for (const [local, node] of crossed.declares) {
    if (moved.reads.has(local) || moved.writes.has(local)) {
      return { reason: `\`${local.name}\` gets its value only from ${quoteWithLine(node)}`, node };
    }
  }
  return (
    firstOverlap(
      moved.writes,
      crossed.writes,
      (mine, theirs) => `${mine} and ${theirs} would take effect in the other order`,
    ) ??
    firstOverlap(
      crossed.writes,
      moved.reads,
      (theirs, mine, what) => `${theirs} ${what ? `changes ${what}` : `may change the value of ${mine}`}`,
      "second",
    ) ??
    firstOverlap(
      moved.writes,
      crossed.reads,
      (mine, theirs) => `${mine} may change the value of ${theirs}`,
    ) ??
    firstOverlap(moved.declares, crossed.reads, (mine, theirs) => `${theirs} needs ${mine}`) ??
    lockConflictBetween(moved, crossed)
  );
}

function firstOverlap(
  writes: ReadonlyMap<Location, Node>,
  others: ReadonlyMap<Location, Node>,
  explain: (writer: string, other: string, variable: string | undefined) => string,
  moved: "first" | "second" = "first",
): Obstacle | undefined {
  for (const [written, writer] of writes) {
    for (const [location, other] of others) {
      if (!affects(written, location)) continue;
      const isVariable = written === location && typeof written !== "string" && written.kind !== "contents";
      const variable = isVariable ? `\`${written.name}\`` : undefined;
      return moved === "first"
        ? { reason: explain(quote(writer), quoteWithLine(other), variable), node: other }
        : { reason: explain(quoteWithLine(writer), quote(other), variable), node: writer };
    }
  }
  return undefined;
}

/** The first access to state that another thread can see or change. */
export function sharedAccessOf(effects: Effects): Node | undefined {
  const write = [...effects.writes].find(([location]) => !isLocal(location));
  return write?.[1] ?? mutableReadOf(effects) ?? effects.synchronizes;
}

function lockConflictBetween(moved: Effects, crossed: Effects): Obstacle | undefined {
  const [mine, theirs] = crossed.synchronizes
    ? [sharedAccessOf(moved), crossed.synchronizes]
    : [moved.synchronizes, sharedAccessOf(crossed)];
  if (!mine || !theirs) return undefined;
  return {
    reason: `Other threads could tell if ${quote(mine)} changed places with ${quoteWithLine(theirs)}`,
    node: theirs,
  };
}

function exitConflictBetween(model: Model, moved: Effects, crossed: Effects): Obstacle | undefined {
  const movedThrow = moved.exits ?? moved.mayThrow;
  const crossedThrow = crossed.exits ?? crossed.mayThrow;
  const movedWrite = crossedThrow && visibleWriteOf(model, moved, crossedThrow);
  const guarded = crossed.exits && (movedWrite ?? movedThrow);
  if (crossed.exits && guarded) {
    const reason = `Whether ${quote(guarded)} runs depends on ${quoteWithLine(crossed.exits)}`;
    return {
      reason:
        isJump(crossed.exits) || crossed.exits.kind === "ThrowStatement"
          ? reason
          : `${reason}, which can throw`,
      node: crossed.exits,
    };
  }
  if (crossedThrow && movedWrite) {
    return {
      reason: `${quote(movedWrite)} would change places with ${quoteWithLine(crossedThrow)}, which can throw`,
      node: crossedThrow,
    };
  }
  const node = movedThrow && (visibleWriteOf(model, crossed, movedThrow) ?? (moved.exits && crossedThrow));
  return (
    movedThrow &&
    node && {
      reason: `${quote(movedThrow)} can throw, and would change places with ${quoteWithLine(node)}`,
      node,
    }
  );
}

/** The first write that could still be noticed after the exit is taken. */
function visibleWriteOf(model: Model, effects: Effects, exit: Node): Node | undefined {
  for (const [location, cause] of effects.writes) {
    const local = localBehind(location);
    if (!local || isJump(exit) || [cause, exit].some((node) => isLiveOnThrow(model, local, [node])))
      return cause;
  }
  return undefined;
}

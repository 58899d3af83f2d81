// What running a piece of code may do. Each fact keeps the node that causes it, for messages.
import type { SourceFile } from "../../syntax/source-file.ts";
import type { PrimitiveName, Node } from "../../syntax/tree.ts";
import { fileOf } from "../../syntax/walk.ts";
import type {
  ClassSymbol,
  FieldSymbol,
  LocalSymbol,
  MethodSymbol,
  VariableSymbol,
} from "../symbols/symbol.ts";
import { isSubclass } from "../types/supertypes.ts";
import type { Type } from "../types/type.ts";
import { isSettled } from "./settled-fields.ts";

/**
 * The elements of all arrays of a type; what all JDK collections, or all string builders, hold; or the state
 * of the JDK's cursors: matchers, tokenizers, and the marks of buffers.
 */
export type Region = `${PrimitiveName | "Object"}[]` | "collection" | "builder" | "cursor";

/** The part of a region that one object has: the one with which the holder is initialized. */
export interface Contents {
  readonly kind: "contents";
  readonly region: Region;
  readonly holder: VariableSymbol;
  /** Whether the holder is a local and the only way to the object. */
  readonly isConfined: boolean;
}

/**
 * A field stands for that field of every object. "heap" is anything but locals; "outside" is input and
 * output. "foreign" is state that only code which cannot be seen changes. "text" is what a `CharSequence` is
 * made of, and "memory" what a `MemorySegment` is.
 */
export type Location =
  VariableSymbol | Contents | Region | "heap" | "outside" | "foreign" | "text" | "memory";

/** A method that is taken to be a query on any object of a type. */
export interface Trust {
  readonly method: MethodSymbol;
  readonly receiver: ClassSymbol;
}

/** Where a trusted call is made, and the files of the calls that lead to it. */
interface TrustedCall {
  readonly cause: Node;
  readonly files: Set<SourceFile>;
}

export interface Effects {
  readonly reads: ReadonlyMap<Location, Node>;
  readonly writes: ReadonlyMap<Location, Node>;
  /** The locals that the code declares. Its own uses of them are not among its reads and writes. */
  readonly declares: ReadonlyMap<LocalSymbol, Node>;
  /** May fail by accident: a null, an index, a division, a cast. */
  readonly mayThrow: Node | undefined;
  /** May throw on purpose or jump away, and so guards what follows. */
  readonly exits: Node | undefined;
  /** May make an object that can be told from an equal one. */
  readonly creates: Node | undefined;
  /** Takes a lock or touches a volatile field. */
  readonly synchronizes: Node | undefined;
  /** The trusted calls whose bodies are not yet counted. */
  readonly trusts: ReadonlyMap<Trust, TrustedCall>;
}

export class EffectSet implements Effects {
  readonly reads = new Map<Location, Node>();
  readonly writes = new Map<Location, Node>();
  readonly declares = new Map<LocalSymbol, Node>();
  readonly trusts = new Map<Trust, TrustedCall>();
  mayThrow: Node | undefined;
  exits: Node | undefined;
  creates: Node | undefined;
  synchronizes: Node | undefined;

  read(location: Location, cause: Node): void {
    if (!this.reads.has(location)) this.reads.set(location, cause);
  }

  write(location: Location, cause: Node): void {
    if (!this.writes.has(location)) this.writes.set(location, cause);
  }

  trust(trust: Trust, file: SourceFile, cause: Node): void {
    const call = this.trusts.get(trust) ?? { cause, files: new Set() };
    this.trusts.set(trust, call);
    call.files.add(file);
  }

  takeTrusts(): [Trust, TrustedCall][] {
    const taken = [...this.trusts];
    this.trusts.clear();
    return taken;
  }

  /** What code that cannot be seen may do. */
  addEverything(cause: Node): void {
    this.read("heap", cause);
    this.write("heap", cause);
    this.write("outside", cause);
    this.mayThrow ??= cause;
    this.exits ??= cause;
    this.creates ??= cause;
  }

  /** Adds what a call does. The locals that a callee captures never change. */
  addCalled(callee: Effects, call: Node): void {
    for (const location of callee.reads.keys()) if (!isLocal(location)) this.read(location, call);
    for (const location of callee.writes.keys()) this.write(location, call);
    for (const fact of ["mayThrow", "exits", "creates", "synchronizes"] as const) {
      if (callee[fact]) this[fact] ??= call;
    }
    for (const [trust, { files }] of callee.trusts) {
      for (const file of [fileOf(call), ...files]) this.trust(trust, file, call);
    }
  }
}

export function isLocal(location: Location): location is LocalSymbol {
  return typeof location !== "string" && location.kind === "local";
}

/** The local through which alone the location can be reached. */
export function localBehind(location: Location): LocalSymbol | undefined {
  if (typeof location === "string" || location.kind === "field") return undefined;
  if (location.kind === "local") return location;
  return location.isConfined && location.holder.kind === "local" ? location.holder : undefined;
}

function isFinalField(location: Location): boolean {
  return typeof location !== "string" && location.kind === "field" && location.modifiers.has("final");
}

export function elementsOf(array: Type): Region | undefined {
  if (array.kind !== "array" || array.component.kind === "unknown") return undefined;
  return array.component.kind === "primitive" ? `${array.component.name}[]` : "Object[]";
}

/** Whether a write to one location may change the other. */
export function affects(written: Location, other: Location): boolean {
  if (written === other) return true;
  if (written === "outside" || other === "outside" || localBehind(written) || localBehind(other))
    return false;
  if (written === "heap") return typeof other === "string" || other.kind !== "field" || !isSettled(other);
  return other === "heap" || isPartOf(written, other) || isPartOf(other, written);
}

function isPartOf(part: Location, whole: Location): boolean {
  if (typeof whole !== "string") return false;
  if (typeof part !== "string" && part.kind === "field") {
    const isOfCollection = (): boolean => backs(part, "java.util.Collection") || backs(part, "java.util.Map");
    if (whole === "text") return backs(part, "java.lang.CharSequence") || isOfCollection();
    return whole === "collection" && isOfCollection();
  }
  const region = typeof part === "string" ? part : part.kind === "contents" ? part.region : undefined;
  return !!region && (region === whole || !!PARTS[whole]?.test(region));
}

/** The regions that others are views of: `Arrays.asList` makes a collection of an array, for one. */
const PARTS: Partial<Record<Location & string, RegExp>> = {
  collection: /^Object\[\]$/,
  text: /^(char\[\]|byte\[\]|builder|collection|cursor)$/,
  memory: /^[a-z]+\[\]$/,
};

/** A `List` or a `CharSequence` may be one of the project's own, made of fields. */
function backs(field: FieldSymbol, type: string): boolean {
  if (isFinalField(field)) return false;
  for (let owner: ClassSymbol | undefined = field.owner; owner; owner = owner.enclosingClass) {
    if (isSubclass(owner, type)) return true;
  }
  return false;
}

/** The first thing that makes running the code differ from not running it, accidents aside. */
export function sideEffectOf(effects: Effects): Node | undefined {
  return effects.writes.values().next().value ?? effects.synchronizes;
}

export function hasSideEffects(effects: Effects): boolean {
  return sideEffectOf(effects) !== undefined;
}

/** The first read of something, other than a local, that can change. */
export function mutableReadOf(effects: Effects): Node | undefined {
  return [...effects.reads].find(([location]) => !isLocal(location) && !isFinalField(location))?.[1];
}

export function readsMutableState(effects: Effects): boolean {
  return mutableReadOf(effects) !== undefined;
}

// Using a class may initialize it (JLS 12.4.1). That counts only where its initializers are seen to print, to
// change a setting of the JDK or to use the state of another class: else hardly any call could be moved.
import type * as tree from "../../syntax/tree.ts";
import { constantValueOf } from "../expressions/constants.ts";
import { bodyOfClass, initializersOf } from "../flow/members.ts";
import { perModel } from "../flow/per-model.ts";
import type { Model } from "../model.ts";
import { type ClassSymbol, type FieldSymbol, isStatic, type MethodSymbol } from "../symbols/symbol.ts";
import { isSubclass } from "../types/supertypes.ts";
import { classOfType } from "./call.ts";
import { Collector } from "./collector.ts";
import { type Effects, EffectSet, type Location } from "./effects.ts";
import { globalSettingIn } from "./global-settings.ts";
import { isValueType } from "./library-calls.ts";
import { canBeNull } from "./nullness.ts";
import { isSeenFrom } from "./seen-code.ts";

/** How many classes deep initializers are read. */
const MAX_DEPTH = 8;

const initializing = new Set<ClassSymbol>();

/** Meanwhile, what the classes under way set off is left out. */
export function isInitializing(): boolean {
  return initializing.size > 0;
}

/** What the use of a static member or a constructor, at `cause`, may set off. */
export function addClassInitialization(
  model: Model,
  effects: EffectSet,
  used: MethodSymbol | FieldSymbol,
  cause: tree.Node,
): void {
  for (
    let each = used.owner;
    each && isSeenFrom(cause, each);
    each = each.superclass && classOfType(each.superclass)
  ) {
    if (isRunningAt(model, each, cause) || initializing.has(each) || initializing.size >= MAX_DEPTH) return;
    if (used.kind === "field" && constantValueOf(model, used) !== undefined) return;
    initializing.add(each);
    try {
      effects.addCalled(initializationOf(model, each), cause);
    } finally {
      initializing.delete(each);
    }
  }
}

/** What `new` does before it evaluates its arguments (JLS 15.9.4). */
export function effectsBeforeArguments(model: Model, creation: tree.ClassInstanceCreation): Effects {
  const effects = new EffectSet();
  if (creation.outer && canBeNull(model, creation.outer)) effects.mayThrow = creation;
  const created = model.symbolOf(creation.type);
  const constructor = created.kind === "class" && created.declaration && created.constructors.at(0);
  if (constructor) addClassInitialization(model, effects, constructor, creation);
  return effects;
}

function isRunningAt(model: Model, symbol: ClassSymbol, node: tree.Node): boolean {
  for (let around = model.enclosingClassOf(node); around; around = around.enclosingClass) {
    if (isSubclass(around, symbol)) return true;
  }
  return false;
}

/** What the class's own initializers are seen to do to, or to take from, the world outside it. */
export const initializationOf = perModel((model, symbol: ClassSymbol): Effects => {
  const evident = new EffectSet();
  const body = bodyOfClass(symbol);
  const statements = (body ? initializersOf(body, "static") : []).flatMap<tree.Node>((each) =>
    each.kind === "Initializer" ? each.body.statements : each,
  );
  for (const statement of statements) {
    const collector = new Collector(model, "callee");
    collector.add(statement);
    addEvident(evident, collector.effects, symbol);
  }
  const setting = globalSettingIn(model, statements, symbol);
  if (setting) evident.addEverything(setting);
  return evident;
});

function addEvident(evident: EffectSet, { reads, writes }: Effects, symbol: ClassSymbol): void {
  const isForeign = (location: Location): boolean => {
    const field = staticFieldOf(location);
    return field?.declaration !== undefined && field.owner !== symbol;
  };
  let holdsForeignObject = false;
  for (const [location, cause] of reads) {
    const field = staticFieldOf(location);
    if (field?.owner?.binaryName === "java.lang.System") evident.write("outside", cause);
    if (!field || !isForeign(field)) continue;
    if (!field.modifiers.has("final")) evident.read(field, cause);
    holdsForeignObject ||= !isValueType(field.type);
  }
  for (const [location, cause] of writes) {
    // Code that cannot be seen is taken to write anything, which is no evidence.
    const isRegion = typeof location === "string" && location !== "heap" && location !== "outside";
    const isOutput = location === "outside" && !writes.has("heap");
    if (isOutput || isForeign(location) || (isRegion && holdsForeignObject)) evident.write(location, cause);
  }
}

/** The static field that the location is, or that holds it. */
function staticFieldOf(location: Location): FieldSymbol | undefined {
  if (typeof location === "string") return undefined;
  const variable = location.kind === "contents" ? location.holder : location;
  return variable.kind === "field" && isStatic(variable) ? variable : undefined;
}

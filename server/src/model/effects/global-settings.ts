// Static initializers that set up the whole program: `System.setProperty(...)`, `Class.forName(driver)`.
import type * as tree from "../../syntax/tree.ts";
import { findAll } from "../../syntax/walk.ts";
import type { Model } from "../model.ts";
import { type ClassSymbol, isStatic, type MethodSymbol } from "../symbols/symbol.ts";

const HAS_SETTINGS =
  /^java\.(?:lang\.(?:System|Runtime|Thread|Class)|util\.(?:Locale|TimeZone|logging\.\w+)|(?:net|security|sql)\.\w+)$/;

/** The first such statement in the code, or in a static method of its class that it calls. */
export function globalSettingIn(
  model: Model,
  code: readonly tree.Node[],
  owner: ClassSymbol,
): tree.Node | undefined {
  const reached = new Set(code);
  for (const call of callsIn(reached)) {
    const method = model.symbolOf(call);
    if (method.kind !== "method" || !isStatic(method)) continue;
    if (method.owner === owner && method.declaration?.body) reached.add(method.declaration.body);
    else if (isSetting(method) && startsStatement(call)) return call;
  }
  return undefined;
}

/** Also in the code that is added meanwhile. */
function* callsIn(code: ReadonlySet<tree.Node>): Generator<tree.MethodInvocation> {
  for (const each of code) yield* findAll(each, "MethodInvocation");
}

function isSetting({ owner, name }: MethodSymbol): boolean {
  return HAS_SETTINGS.test(owner.binaryName) && name !== "arraycopy";
}

/** With its result unused, a chain such as `Runtime.getRuntime().addShutdownHook(hook)` is there for its effect. */
function startsStatement(call: tree.MethodInvocation): boolean {
  const { parent } = call;
  if (parent?.kind === "MethodInvocation" && parent.target === call) return startsStatement(parent);
  return parent?.kind === "ExpressionStatement";
}

// Names that the JVM or a library looks up while the program runs.
import type { Findable } from "../../model/references/references.ts";
import type { ClassSymbol, MethodSymbol } from "../../model/symbols/symbol.ts";
import { displayType } from "../../model/types/display.ts";
import { asSuper } from "../../model/types/supertypes.ts";

const SERIAL_FIELDS = new Set(["serialVersionUID", "serialPersistentFields"]);
const SERIAL_METHODS = new Set([
  "readObject(ObjectInputStream)",
  "writeObject(ObjectOutputStream)",
  "readObjectNoData()",
  "readResolve()",
  "writeReplace()",
]);

export function riskOf(symbol: Findable, newName: string): string | undefined {
  if (symbol.kind !== "method" && symbol.kind !== "field") return undefined;
  if (symbol.modifiers.has("native")) return `Native code finds \`${symbol.name}\` by its name`;
  if (symbol.kind === "method" && isLaunched(symbol)) return "The launcher finds `main` by its name";
  if (symbol.kind === "method" && isJUnit3Test(symbol, symbol.name) !== isJUnit3Test(symbol, newName))
    return "JUnit 3 finds a test by its name";
  const serial = [symbol.name, newName].find((name) =>
    symbol.kind === "field" ? SERIAL_FIELDS.has(name) : SERIAL_METHODS.has(name + parameterListOf(symbol)),
  );
  return serial && isSerializable(symbol.owner) ? `Serialization finds \`${serial}\` by its name` : undefined;
}

/** JLS 12.1.4. From Java 25 on, `main` needs neither `static` nor a parameter. */
function isLaunched(method: MethodSymbol): boolean {
  const { name, modifiers, returnType, declaration, owner } = method;
  if (name !== "main" || returnType.kind !== "void" || modifiers.has("private") || !declaration) return false;
  const parameters = parameterListOf(method);
  return owner.platform.languageLevel >= 25
    ? parameters === "(String[])" || parameters === "()"
    : parameters === "(String[])" && modifiers.has("static") && modifiers.has("public");
}

function isJUnit3Test({ owner, modifiers, parameterTypes }: MethodSymbol, name: string): boolean {
  const isTestLike = name.startsWith("test") && modifiers.has("public") && parameterTypes.length === 0;
  return isTestLike && asSuper(owner.thisType, "junit.framework.TestCase") !== undefined;
}

function parameterListOf({ parameterTypes }: MethodSymbol): string {
  return `(${parameterTypes.map((type) => displayType(type)).join()})`;
}

function isSerializable(symbol: ClassSymbol | undefined): boolean {
  return symbol !== undefined && asSuper(symbol.thisType, "java.io.Serializable") !== undefined;
}

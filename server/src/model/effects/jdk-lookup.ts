// Finds a class or a method of the JDK in the table.
import type { ClassSymbol, MethodSymbol } from "../symbols/symbol.ts";
import { isSubclass } from "../types/supertypes.ts";
import { isString, PRIMITIVES } from "../types/type.ts";
import {
  type Behaviour,
  CHECK,
  COMPARES,
  FALLIBLE,
  FINDS,
  LOOKS_UP,
  NEW,
  NULLABLE,
  WRITES,
} from "./behaviour.ts";
import { BUFFER, BUILDER, COLLECTION, type Rules, TABLE } from "./jdk-table.ts";

/** Not those of `java.util.concurrent`, which other threads change, nor those that lock or that lose entries. */
export function isJdkCollection(symbol: ClassSymbol): boolean {
  if (
    symbol.packageName !== "java.util" ||
    /^(Vector|Stack|Hashtable|Properties|WeakHashMap)$/.test(symbol.name)
  )
    return false;
  return isSubclass(symbol, "java.util.Collection") || isSubclass(symbol, "java.util.Map");
}

/** A collection from outside the JDK, which may be a view of anything. */
export function isCustomCollection(symbol: ClassSymbol): boolean {
  const bases = ["java.util.Collection", "java.util.Map", "java.util.Map$Entry"];
  return !symbol.packageName.startsWith("java.") && bases.some((base) => isSubclass(symbol, base));
}

export function isBuilder({ binaryName }: ClassSymbol): boolean {
  return TABLE[binaryName] === BUILDER;
}

export function isCursor({ binaryName }: ClassSymbol): boolean {
  return TABLE[binaryName] === BUFFER || /^java\.util\.(regex\.Matcher|StringTokenizer)$/.test(binaryName);
}

const patterns = new Map<string, RegExp>();

function matches(names: string, name: string): boolean {
  const pattern =
    patterns.get(names) ?? new RegExp(`^(?:${names.replaceAll("*", ".*").replaceAll(" ", "|")})$`);
  patterns.set(names, pattern);
  return pattern.test(name);
}

/** `receiver` is the class on which the method is called, which may only inherit it. */
export function behaviourOf(method: MethodSymbol, receiver: ClassSymbol): Behaviour | undefined {
  const name = method.isConstructor ? "new" : method.name;
  if (/^(wait|notify|notifyAll)$/.test(name)) return undefined;
  const overload = `${name}/${method.parameterTypes.length}`;
  const ownRules = isJdkCollection(receiver) ? COLLECTION : TABLE[receiver.binaryName];
  const find = (rules: Rules | undefined): Behaviour | undefined =>
    rules?.find(([names]) => matches(names, name) || matches(names, overload))?.[1];
  const isPlainException =
    method.isConstructor &&
    /^java\.(lang|io|util|text|time|security|nio\.\w+)$/.test(receiver.packageName) &&
    isSubclass(receiver, "java.lang.Throwable");
  if (isPlainException) return NEW;
  const behaviour =
    find(ownRules) ?? (method.modifiers.has("final") ? find(TABLE[method.owner.binaryName]) : undefined);
  // With an argument, `position` and `limit` are setters.
  if (behaviour && ownRules === BUFFER && method.parameterTypes.length > 0)
    return { ...WRITES, returns: "this" };
  return behaviour && refined(behaviour, method, receiver);
}

const PLAIN_COLLECTION = /^(ArrayList|LinkedList|(Linked)?Hash(Map|Set))$/;

/** Where overloads, or the kinds of collection, differ. */
function refined(behaviour: Behaviour, method: MethodSymbol, receiver: ClassSymbol): Behaviour | undefined {
  const [first] = method.parameterTypes;
  if (method.name === "valueOf" && first?.kind === "classType" && first.symbol.name === "String")
    return CHECK;
  const isFailingOverload =
    (receiver.name === "Character" && method.name === "toString" && first === PRIMITIVES.int) ||
    (receiver.name === "BigDecimal" && method.name === "valueOf" && first === PRIMITIVES.double) ||
    (receiver.name === "Stream" && method.name.startsWith("find"));
  if (isFailingOverload) return FALLIBLE;
  if (isBuilder(receiver) && method.isConstructor && first === PRIMITIVES.int)
    return { ...behaviour, throws: "onNegative" };
  if (receiver.name === "File" && method.isConstructor) {
    if (method.parameterTypes.length === 2) return { ...NEW, takesNull: 0 };
    return isString(first) ? NEW : undefined;
  }
  return isJdkCollection(receiver) ? refinedForCollection(behaviour, method, receiver) : behaviour;
}

function refinedForCollection(behaviour: Behaviour, method: MethodSymbol, receiver: ClassSymbol): Behaviour {
  const first = method.parameterTypes.at(0);
  if (method.isConstructor && !first) return NEW;
  // These take any element, null included.
  const isPlain = PLAIN_COLLECTION.test(receiver.name);
  if (isPlain && method.isConstructor && first?.kind === "classType") return { ...NEW, ...COMPARES };
  const lookUp = isPlain ? FINDS : LOOKS_UP;
  if (behaviour === LOOKS_UP) return lookUp;
  if (/^get(OrDefault)?$/.test(method.name) && isSubclass(receiver, "java.util.Map"))
    return { ...lookUp, ...NULLABLE };
  if (!/^of(Entries)?$/.test(method.name)) return behaviour;
  if (receiver.name === "Set" || method.name === "ofEntries") return { ...behaviour, keyStep: 1 };
  return receiver.name === "Map" ? { ...behaviour, keyStep: 2 } : behaviour;
}

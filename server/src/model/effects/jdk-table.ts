// What the common methods of the JDK do, by their documented contracts. What is not listed may do anything.
import type { ClassSymbol, MethodSymbol } from "../symbols/symbol.ts";
import { isSubclass } from "../types/supertypes.ts";
import { isString, PRIMITIVES } from "../types/type.ts";

/** Besides this, a method reads the arrays and collections that it is given, and runs the functions. */
export interface Behaviour {
  /** What is done to the state of the receiver, or of a static method's first argument. */
  readonly state?: "read" | "write";
  /** What is done to arguments of any type: `equals`, `hashCode` or `compareTo`; or `toString`. Else they are kept. */
  readonly arguments?: "compared" | "printed";
  /** The same, for the elements of the receiver or of the first argument. */
  readonly elements?: "compared" | "printed";
  /** It compares the keys that a `Function` among its arguments returns. */
  readonly comparesKeys?: true;
  /** "onNull" and "onNegative" are accidents too: a null argument, and a negative first one. */
  readonly throws?: "onNull" | "onNegative" | "byAccident" | "onPurpose";
  /** The one exception that it throws on purpose, where that is worth knowing. */
  readonly exception?: string;
  /** The index of an argument that may be null, whatever its type and `throws` say. */
  readonly takesNull?: number;
  /** Every so many arguments there is a key, and it throws if two keys are equal. */
  readonly keyStep?: 1 | 2;
  /** The index of the array that it writes to. */
  readonly fills?: number;
  readonly creates?: true;
  /** Its result is the receiver, or an object that shares no changing state with another. */
  readonly returns?: "this" | "new";
  readonly mayReturnNull?: true;
  /** Its result runs the functions later. They count here, so the result has to be used on the spot. */
  readonly isLazy?: true;
  readonly isOutside?: true;
  /** It goes by the default locale. */
  readonly isLocalized?: true;
  /** What it reads besides its receiver and arguments, such as a setting of the whole program. */
  readonly reads?: "foreign" | "text" | "memory" | "heap";
}

/**
 * Method names, with `*` for any letters, `new` for constructors, and `/2` for the overloads with two
 * parameters. The first rule that matches holds.
 */
type Rules = readonly (readonly [names: string, behaviour: Behaviour | undefined])[];

const PURE: Behaviour = {};
const FALLIBLE: Behaviour = { throws: "byAccident" };
const CHECK: Behaviour = { throws: "onPurpose" };
const NEW: Behaviour = { creates: true };
const COMPARES: Behaviour = { arguments: "compared" };
const PRINTS: Behaviour = { arguments: "printed" };
const READS: Behaviour = { state: "read" };
const WRITES: Behaviour = { state: "write", throws: "byAccident" };
const FINDS: Behaviour = { state: "read", arguments: "compared" };
/** Sorted and immutable collections reject a null. */
const LOOKS_UP: Behaviour = { ...FINDS, throws: "onNull", takesNull: 1 };
const FILLS: Behaviour = { fills: 2, throws: "byAccident" };
const FRESH: Behaviour = { creates: true, returns: "new" };
const SETTING: Behaviour = { reads: "foreign" };
const PARSES: Behaviour = { throws: "onPurpose", exception: "java.lang.NumberFormatException" };
const LAZY: Behaviour = { isLazy: true, creates: true };
const BY_KEY: Behaviour = { ...LAZY, comparesKeys: true };
const OUTSIDE: Behaviour = { isOutside: true };
const NULLABLE: Behaviour = { mayReturnNull: true };

const BOX: Rules = [
  ["getInteger getLong getBoolean", undefined],
  ["parse*/4 codePointOf", CHECK],
  ["parseByte parseShort parseInt parseLong", { ...PARSES, takesNull: 0 }],
  ["parse* decode", PARSES],
  ["toChars/3", { ...FALLIBLE, fills: 1 }],
  ["divideUnsigned remainderUnsigned toChars codePoint* offsetBy* compareTo", { ...FALLIBLE, ...NEW }],
  ["new", NEW],
  ["getName", { ...FALLIBLE, ...NULLABLE }],
  ["*", PURE],
];

const MATH: Rules = [
  ["random", OUTSIDE],
  ["*Exact", CHECK],
  ["floorDiv floorMod ceilDiv ceilMod clamp", FALLIBLE],
  ["*", PURE],
];

const BIG_NUMBER: Rules = [
  ["new *Exact", { ...CHECK, ...NEW }],
  ["divide* remainder mod* pow sqrt* setScale to*Array", { ...FALLIBLE, ...NEW }],
  ["*Bit round nextProbablePrime add/2 subtract/2 multiply/2 abs/1 negate/1 plus/1", FALLIBLE],
  ["*", PURE],
];

const TIME: Rules = [
  ["now", OUTSIDE],
  ["parse of", CHECK],
  ["get getLong", FALLIBLE],
  ["get* is* equals hashCode toString compareTo", PURE],
  ["of* plus* minus* with* to* at* between until multipliedBy dividedBy negated abs", FALLIBLE],
];

const MEMBER: Rules = [
  [
    "getName getModifiers getDeclaringClass getType getReturnType getParameterCount isVarArgs isSynthetic isBridge",
    PURE,
  ],
  ["getParameterTypes getExceptionTypes", NEW],
];

const LAYOUT: Rules = [
  ["byteSize byteAlignment", PURE],
  ["byteOffset", CHECK],
];

const BUFFER: Rules = [
  ["position limit remaining hasRemaining", READS],
  ["capacity hasArray isDirect isReadOnly", PURE],
  ["array arrayOffset", FALLIBLE],
  ["flip clear rewind mark", { state: "write", returns: "this" }],
];

const BUILDER: Rules = [
  ["new", FRESH],
  ["length isEmpty toString indexOf lastIndexOf", READS],
  ["charAt substring subSequence codePointAt codePointBefore codePointCount", { ...READS, ...FALLIBLE }],
  ["getChars", { ...READS, ...FILLS }],
  ["append/1 reverse", { state: "write", returns: "this", ...PRINTS }],
  ["append* insert delete* replace repeat", { ...WRITES, returns: "this", ...PRINTS }],
  ["set*", WRITES],
];

const OPTIONAL: Rules = [
  ["of", { throws: "onNull" }],
  ["get getAs* orElseThrow", CHECK],
  ["orElse orElseGet", NULLABLE],
  ["empty ofNullable isPresent isEmpty map flatMap filter or ifPresent*", PURE],
  ["stream", LAZY],
];

const STREAM: Rules = [
  ["parallel iterator spliterator generate iterate builder onClose close gather", undefined],
  ["sorted distinct", { ...LAZY, ...FALLIBLE, elements: "compared" }],
  ["limit skip", { ...LAZY, throws: "onNegative" }],
  ["of* empty range* concat filter map* flatMap* peek *While boxed as*Stream", LAZY],
  ["collect reduce min max", { ...NEW, ...FALLIBLE, ...NULLABLE, elements: "compared" }],
  ["toList toArray summaryStatistics", NEW],
  ["count sum average *Match find* forEach*", PURE],
];

const COLLECTION: Rules = [
  ["noneOf allOf", { ...FRESH, throws: "onNull" }],
  ["new copyOf", { ...NEW, ...FALLIBLE, ...COMPARES }],
  ["of ofEntries entry", { ...NEW, ...COMPARES, throws: "onNull" }],
  ["toArray", { ...READS, ...NEW, ...FALLIBLE, fills: 0 }],
  ["size isEmpty keySet values entrySet forEach", READS],
  ["contains* indexOf lastIndexOf", LOOKS_UP],
  ["equals hashCode", { ...FINDS, elements: "compared" }],
  ["toString", { ...READS, elements: "printed" }],
  ["stream", { ...READS, ...LAZY }],
  ["iterator", { ...READS, ...NEW }],
  ["listIterator", { ...READS, ...NEW, ...FALLIBLE }],
  ["subList", { ...READS, ...FALLIBLE, ...NEW }],
  ["peek*", { ...READS, ...NULLABLE }],
  [
    "get getOrDefault getFirst getLast first last firstKey lastKey element",
    { ...FINDS, ...FALLIBLE, ...NULLABLE },
  ],
  ["floor* ceiling* lower* higher* firstEntry lastEntry", { ...FINDS, ...FALLIBLE, ...NULLABLE }],
  [
    "add* put* remove* retainAll clear set sort replace* offer* poll* push pop merge compute*",
    { ...WRITES, ...COMPARES, ...NULLABLE },
  ],
];

const TABLE: Readonly<Record<string, Rules>> = {
  "java.lang.Object": [["new getClass", PURE]],
  "java.lang.Record": [["new", PURE]],
  "java.lang.Enum": [
    ["new name ordinal equals hashCode compareTo getDeclaringClass", PURE],
    ["valueOf", CHECK],
  ],
  "java.lang.foreign.MemoryLayout": LAYOUT,
  "java.lang.foreign.GroupLayout": LAYOUT,
  "java.lang.foreign.StructLayout": LAYOUT,
  "java.lang.reflect.Constructor": MEMBER,
  "java.lang.reflect.Field": MEMBER,
  "java.lang.reflect.Method": MEMBER,
  "java.lang.reflect.Modifier": [["is* toString", PURE]],
  "java.lang.foreign.MemorySegment": [
    ["address byteSize", PURE],
    ["asSlice", { ...NEW, ...FALLIBLE }],
    ["get getAtIndex", { reads: "memory", ...NEW, ...FALLIBLE }],
    ["toArray", { reads: "memory", ...FRESH, ...FALLIBLE }],
  ],
  "java.lang.invoke.MethodType": [["methodType", { ...NEW, ...FALLIBLE }]],
  "java.lang.invoke.VarHandle": [["get", { reads: "heap", ...FALLIBLE, ...NULLABLE }]],
  "java.lang.CharSequence": [["chars codePoints", { ...LAZY, reads: "text" }]],
  "java.lang.Thread": [["currentThread holdsLock", SETTING]],
  "java.io.File": [
    ["new", NEW],
    ["toPath", CHECK],
    ["getName getPath isAbsolute getAbsolutePath getAbsoluteFile", PURE],
    ["getParent getParentFile", NULLABLE],
  ],
  "java.nio.ByteBuffer": BUFFER,
  "java.nio.CharBuffer": BUFFER,
  "java.nio.file.Path": [
    ["of resolve resolveSibling relativize subpath getName", { ...CHECK, ...NEW }],
    ["getFileName getParent getRoot", { ...NEW, ...NULLABLE }],
    ["normalize toAbsolutePath toFile", NEW],
    ["getNameCount isAbsolute getFileSystem startsWith endsWith", PURE],
  ],
  "java.nio.file.Files": [["exists notExists isDirectory isRegularFile isReadable isWritable", OUTSIDE]],
  "java.nio.file.FileSystem": [["getSeparator", PURE]],
  "java.nio.file.Paths": [["get", { ...CHECK, ...NEW }]],
  "java.lang.Class": [
    ["getName getSimpleName is* desiredAssertionStatus", PURE],
    ["getPackageName getTypeName getModifiers getModule", PURE],
    ["getInterfaces", FRESH],
    ["getSuperclass getComponentType getCanonicalName getEnclosingClass getDeclaringClass", NULLABLE],
    [
      "getMethod getConstructor getField getDeclaredMethod getDeclaredConstructor getDeclaredField",
      { ...CHECK, ...NEW },
    ],
    ["cast", { ...FALLIBLE, ...NULLABLE }],
  ],
  "java.lang.String": [
    ["getChars getBytes/4", FILLS],
    ["valueOf/3 indexOf/3", FALLIBLE],
    ["valueOf", PRINTS],
    ["join", { ...PRINTS, throws: "onNull" }],
    ["format formatted", { ...PRINTS, ...FALLIBLE, isLocalized: true }],
    ["toLowerCase/0 toUpperCase/0", { isLocalized: true }],
    ["new getBytes split*", { ...FRESH, ...FALLIBLE }],
    ["toCharArray", FRESH],
    ["chars codePoints lines", LAZY],
    [
      "charAt codePoint* substring subSequence repeat matches replaceAll replaceFirst offsetBy* copyValueOf translate*",
      FALLIBLE,
    ],
    ["transform", NULLABLE],
    ["*", PURE],
  ],
  "java.lang.StringBuilder": BUILDER,
  "java.lang.StringBuffer": BUILDER,
  "java.lang.Boolean": [["parseBoolean", PURE], ...BOX],
  "java.lang.Byte": BOX,
  "java.lang.Character": BOX,
  "java.lang.Short": BOX,
  "java.lang.Integer": BOX,
  "java.lang.Long": BOX,
  "java.lang.Float": BOX,
  "java.lang.Double": BOX,
  "java.lang.Math": MATH,
  "java.lang.StrictMath": MATH,
  "java.lang.System": [
    ["lineSeparator identityHashCode", PURE],
    ["currentTimeMillis nanoTime", OUTSIDE],
    ["getProperty getenv", { reads: "heap", ...FALLIBLE, ...NULLABLE }],
    ["arraycopy", FILLS],
  ],
  "java.math.BigDecimal": BIG_NUMBER,
  "java.math.BigInteger": BIG_NUMBER,
  "java.nio.charset.Charset": [
    ["forName isSupported", CHECK],
    ["name displayName defaultCharset", PURE],
  ],
  "java.text.MessageFormat": [["new", { ...CHECK, ...NEW, ...SETTING }]],
  "java.text.SimpleDateFormat": [["toPattern", READS]],
  "java.time.Duration": TIME,
  "java.time.Instant": TIME,
  "java.time.LocalDate": TIME,
  "java.time.LocalDateTime": TIME,
  "java.time.LocalTime": TIME,
  "java.time.OffsetDateTime": TIME,
  "java.time.Period": TIME,
  "java.time.Year": TIME,
  "java.time.YearMonth": TIME,
  "java.time.ZonedDateTime": TIME,
  "java.time.format.DateTimeFormatter": [["ofPattern", { ...CHECK, ...NEW, isLocalized: true }]],
  "java.util.Locale": [
    ["new of forLanguageTag", { ...NEW, throws: "onNull" }],
    ["getDefault", SETTING],
    ["getLanguage getCountry getVariant getScript toLanguageTag", PURE],
  ],
  "java.util.ResourceBundle": [["getBundle getString", { ...CHECK, ...SETTING }]],
  "java.util.StringTokenizer": [
    ["new", FRESH],
    ["hasMoreTokens countTokens", READS],
    ["nextToken", WRITES],
  ],
  "java.util.UUID": [
    ["fromString", { ...CHECK, ...NEW }],
    ["get*Bits version variant", PURE],
  ],
  "java.util.regex.Pattern": [
    ["compile", { ...CHECK, ...NEW }],
    ["matches", CHECK],
    ["matcher split", FRESH],
    ["quote pattern flags", PURE],
  ],
  "java.util.regex.Matcher": [
    ["group start end groupCount", { ...READS, ...FALLIBLE, ...NULLABLE, reads: "text" }],
    ["find matches lookingAt", { ...WRITES, reads: "text" }],
    ["quoteReplacement", PURE],
  ],
  "java.util.concurrent.TimeUnit": [["toNanos toMicros toMillis toSeconds toMinutes toHours toDays", PURE]],
  "java.util.concurrent.locks.ReentrantLock": [["isHeldByCurrentThread getHoldCount", SETTING]],
  "java.util.Objects": [
    ["isNull nonNull", PURE],
    ["equals deepEquals hash hashCode compare", COMPARES],
    ["toString", { ...PRINTS, ...NULLABLE }],
    ["requireNonNull* check*", CHECK],
  ],
  "java.util.Arrays": [
    ["asList", NEW],
    ["stream/3", { ...LAZY, ...FALLIBLE }],
    ["stream", LAZY],
    ["copyOf*", { ...FRESH, ...FALLIBLE }],
    ["toString", { elements: "printed" }],
    ["equals hashCode binarySearch compare mismatch", { ...FALLIBLE, elements: "compared" }],
    ["fill setAll", WRITES],
    ["sort", { ...WRITES, elements: "compared" }],
  ],
  "java.util.Collections": [
    ["empty*", PURE],
    ["nCopies", { ...NEW, throws: "onNegative" }],
    ["singleton* unmodifiable*", NEW],
    ["min max frequency binarySearch disjoint", { ...FALLIBLE, ...NULLABLE, elements: "compared" }],
    ["sort reverse swap fill addAll", { ...WRITES, elements: "compared" }],
  ],
  "java.util.Comparator": [
    ["comparing/1 thenComparing/1", BY_KEY],
    ["comparing* thenComparing* reversed naturalOrder reverseOrder nulls*", LAZY],
  ],
  "java.util.Map$Entry": [
    // Removing from a `TreeMap` can put another key into an entry.
    ["getKey getValue", { ...READS, ...NULLABLE }],
    ["comparingBy*", LAZY],
  ],
  "java.util.Optional": OPTIONAL,
  "java.util.OptionalDouble": OPTIONAL,
  "java.util.OptionalInt": OPTIONAL,
  "java.util.OptionalLong": OPTIONAL,
  "java.util.stream.Collectors": [
    ["groupingBy* to*Map", BY_KEY],
    ["*", LAZY],
  ],
  "java.util.stream.DoubleStream": STREAM,
  "java.util.stream.IntStream": STREAM,
  "java.util.stream.LongStream": STREAM,
  "java.util.stream.Stream": STREAM,
};

/** `System.out` and `System.err`. Another stream may write to an object of the project. */
export const CONSOLE: Behaviour = { ...PRINTS, ...OUTSIDE };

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

// What the common methods of the JDK do, by their documented contracts. What is not listed may do anything.
import {
  type Behaviour,
  BY_KEY,
  CHECK,
  COMPARES,
  FALLIBLE,
  FILLS,
  FINDS,
  FRESH,
  LAZY,
  LOOKS_UP,
  NEW,
  NULLABLE,
  OUTSIDE,
  PARSES,
  PRINTS,
  PURE,
  READS,
  SETTING,
  WRITES,
} from "./behaviour.ts";

/**
 * Method names, with `*` for any letters, `new` for constructors, and `/2` for the overloads with two
 * parameters. The first rule that matches holds.
 */
export type Rules = readonly (readonly [names: string, behaviour: Behaviour | undefined])[];

/** Objects of which only the making is described. */
const CREATED: Rules = [
  ["new/0", NEW],
  ["new", { ...NEW, ...FALLIBLE }],
];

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

export const BUFFER: Rules = [
  ["position limit remaining hasRemaining", READS],
  ["capacity hasArray isDirect isReadOnly", PURE],
  ["array arrayOffset", FALLIBLE],
  ["flip clear rewind mark", { state: "write", returns: "this" }],
];

export const BUILDER: Rules = [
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

export const COLLECTION: Rules = [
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

export const TABLE: Readonly<Record<string, Rules>> = {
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
  "java.lang.reflect.Array": [["getLength", { ...FALLIBLE, takesNull: 0 }]],
  "java.lang.invoke.CallSite": [["type", PURE]],
  "java.lang.invoke.MethodHandle": [["type isVarargsCollector", PURE]],
  "java.lang.invoke.MethodType": [
    ["returnType parameterCount lastParameterType hasPrimitives hasWrappers erase generic wrap unwrap", PURE],
    ["parameterList parameterArray", FRESH],
    ["parameterType methodType genericMethodType change*Type *ParameterTypes", FALLIBLE],
  ],
  "java.lang.invoke.VarHandle": [["get", { reads: "heap", ...FALLIBLE, ...NULLABLE }]],
  "java.lang.CharSequence": [["chars codePoints", { ...LAZY, reads: "text" }]],
  "java.lang.Thread": [["currentThread holdsLock", SETTING]],
  "java.io.ByteArrayInputStream": CREATED,
  "java.io.ByteArrayOutputStream": CREATED,
  "java.io.StringReader": CREATED,
  "java.io.StringWriter": CREATED,
  "java.io.File": [
    ["new", NEW],
    ["toPath", CHECK],
    ["getName getPath isAbsolute getAbsolutePath getAbsoluteFile", PURE],
    ["getParent getParentFile", NULLABLE],
    ["exists isDirectory isFile length lastModified canRead canWrite", OUTSIDE],
  ],
  "java.net.URI": [
    ["create", { ...CHECK, ...NEW }],
    ["isAbsolute isOpaque getPort", PURE],
    ["get*", NULLABLE],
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
    // These load the classes that the signatures name.
    [
      "getTypeParameters getGenericInterfaces get*Methods get*Fields get*Constructors",
      { ...NEW, ...FALLIBLE },
    ],
    [
      "getSuperclass getComponentType getCanonicalName getEnclosingClass getDeclaringClass getClassLoader",
      NULLABLE,
    ],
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
  "java.text.ParsePosition": [...CREATED, ["getIndex getErrorIndex", SETTING]],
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
  "java.util.BitSet": [
    ...CREATED,
    ["get/1 next*Bit", { ...SETTING, ...FALLIBLE }],
    ["cardinality length isEmpty", SETTING],
  ],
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
  "java.util.concurrent.CountDownLatch": CREATED,
  "java.util.concurrent.atomic.AtomicBoolean": CREATED,
  "java.util.concurrent.atomic.AtomicInteger": CREATED,
  "java.util.concurrent.atomic.AtomicLong": CREATED,
  "java.util.concurrent.atomic.AtomicReference": CREATED,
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

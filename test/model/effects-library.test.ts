import { describe, expect, test } from "vitest";
import { whyNotDrop } from "../../server/src/model/effects/motion.ts";
import { checkMoves, inMethod, YES } from "./effects-cases.ts";

describe("collections of the project, which may be views", () => {
  checkMoves(
    `class View extends AbstractList<String> {
       public String get(int i) { return names.get(i); }
       public int size() { return names.size(); }
       public boolean add(String x) { return names.add(x); }
     }
     static int fill(List<String> all) { all.add(""); return 1; }
     List<String> view() { return new View(); }
     List<String> names() { return names; }
     int flip() { List<String> all = new View(); Collections.reverse(all); return 1; }`,
    [
      ["int v = «list.size()»; p(‹v›); n++; p(‹v›);", "may change"],
      ["int v = «new ArrayList<>(names).size()»; p(‹v›); n++; p(‹v›);", YES],
      ["int v = «fill(new View())»; p(‹v›, ‹v›);", "side effects"],
      ["int v = «flip()»; p(‹v›, ‹v›);", "side effects"],
      ["int v = «names.size()»; List<String> all = view(); all.add(s); p(‹v›);", "`all.add(s)`"],
      ["int v = «list.stream().collect(Collectors.toCollection(TreeSet::new)).size()»; p(‹v›, ‹v›);", YES],
      [
        "int v = «list.stream().collect(Collectors.toCollection(this::names)).size()»; p(‹v›, ‹v›);",
        "side effects",
      ],
    ],
  );

  checkMoves(
    `class Counting extends HashSet<String> {
       public boolean add(String x) { return next() > 0; }
       void load(List<String> all) { super.addAll(all); }
     }
     static int fill(Set<String> all) { all.add(""); return 1; }`,
    [
      ["int v = «fill(new HashSet<>())»; p(‹v›, ‹v›);", YES],
      ["int v = «fill(new Counting())»; p(‹v›, ‹v›);", "side effects"],
      ["int v = «n»; new Counting().load(list); p(‹v›);", "may change"],
    ],
  );
});

describe("the JDK", () => {
  test.each([
    ["new StringBuilder(k)", true],
    ["new StringBuilder(16)", false],
    ['new StringBuilder().append("x", 0, k)', true],
    ["String.valueOf(new char[1], 0, k)", true],
    ["String.valueOf((char[]) o)", true],
    ['"x".indexOf(0, 0, k)', true],
    ["Character.toString(k)", true],
    ["Character.toString('x')", false],
    ["java.math.BigDecimal.valueOf(k / 0.0)", true],
    ["java.math.BigDecimal.valueOf(k)", false],
    ["java.math.BigInteger.ONE.testBit(k)", true],
    ["java.time.LocalDate.EPOCH.get(java.time.temporal.ChronoField.HOUR_OF_DAY)", true],
    ["Set.of(k, n)", true],
    ['Set.of("x", "y")', false],
    ["Map.of(1, k, 1, n)", true],
    ["Map.of(1, k, 2, k)", false],
    ["List.of(k, k)", false],
    ["List.of(new String[1])", true],
    ["Collections.nCopies(k, s)", true],
    ["IntStream.range(0, 9).limit(k).count()", true],
    ["IntStream.range(0, 9).limit(2).count()", false],
    ["Arrays.stream(new int[1], 0, k).sum()", true],
    ["Stream.of(s).findFirst()", true],
    ["new TreeMap<String, String>().get(s)", true],
    ['Set.of("x").contains(s)', true],
    ['new TreeMap<String, String>().getOrDefault("x", s)', false],
    ["names.contains(s)", false],
  ])("whether `%s` can throw", (value, expected) => {
    const { model, expression } = inMethod(`p(«${value}»);`);
    expect(whyNotDrop(model, expression)?.reason.endsWith("can throw") ?? false).toBe(expected);
  });

  checkMoves("Map.Entry<String, String> entry; List<StringBuilder> parts; Random random;", [
    ["String v = «entry.getKey()»; p(‹v›); list.clear(); p(‹v›);", "`list.clear()`"],
    ['String v = «String.join("", parts)»; p(‹v›); parts.get(0).append(1); p(‹v›);', "may change"],
    ["char[] b = {1}; char v = «b[0]»; Character.toChars(k, b, 0); p(‹v›);", "may change"],
    ["Object v = «new java.math.BigInteger(9, random)»; p(‹v›, ‹v›);", "side effects"],
    ["Object v = «java.time.LocalDate.EPOCH.with(t -> { next(); return t; })»; p(‹v›, ‹v›);", "side effects"],
    ["var v = «System.out»; System.setOut(null); System.setOut(‹v›);", "may change"],
    ["System.setOut(null); int v = «n»; System.out.println(); p(‹v›);", "may change"],
    ["var v = «System.out»; it.next(); ‹v›.println();", YES],
    ["var u = java.net.URI.create(s); Object v = «u.getPath()»; it.next(); p(‹v›, ‹v›);", YES],
    ["var b = new BitSet(); int v = «b.cardinality()»; p(‹v›, ‹v›);", YES],
    ["var b = new BitSet(); int v = «b.cardinality()»; b.set(1); p(‹v›);", "may change"],
    ["var q = new java.text.ParsePosition(0); int v = «q.getIndex()»; q.setIndex(1); p(‹v›);", "may change"],
    ["Object v = «new java.io.StringWriter()»; it.next(); p(‹v›);", YES],
    ["Object v = «new java.io.StringWriter()»; p(‹v›, ‹v›);", "new object"],
    ["Object v = «new java.io.StringReader(s)»; it.next(); p(‹v›);", "can throw"],
    ["Object v = «A.class.getDeclaredFields()»; p(‹v›, ‹v›);", "new object"],
    ['String v = «"i".toUpperCase()»; Locale.setDefault(Locale.ROOT); p(‹v›);', "may change"],
    ['String v = «"i".toUpperCase()»; it.next(); p(‹v›);', YES],
  ]);

  const greatest = (key: string) =>
    `String v = «Collections.max(rows, Comparator.comparing(${key})).name»; p(‹v›); rank.v++; p(‹v›);`;
  checkMoves(
    `static final class Rank implements Comparable<Rank> {
       int v;
       public int compareTo(Rank x) { return v - x.v; }
     }
     static final class Row { Rank rank; String name; Rank rank() { return rank; } }
     List<Row> rows; Rank rank;`,
    [
      [greatest("x -> x.rank"), "changes `v`"],
      [greatest("Row::rank"), "changes `v`"],
      [greatest("x -> x.name"), YES],
    ],
  );
});

import { describe, expect, it, test } from "vitest";
import { lambdaBody } from "../../server/src/actions/convert/lambda/body.ts";
import { anonymousToLambda } from "../../server/src/actions/convert/lambda/from-anonymous.ts";
import { referenceToLambda } from "../../server/src/actions/convert/lambda/from-reference.ts";
import { lambdaToAnonymous } from "../../server/src/actions/convert/lambda/to-anonymous.ts";
import { lambdaToReference } from "../../server/src/actions/convert/lambda/to-reference.ts";
import { applyAction, checkAction, checkNotOffered, checkRefused } from "../support/actions.ts";
import { instanceProgram as program } from "./convert-program.ts";

const POOL = `void submit(Runnable r) { p("run"); }
void submit(Supplier<Object> c) { p("get"); }
int go() { return 1; }
int go(int n) { return n; }`;

describe("anonymous class to lambda", () => {
  test.each([
    [
      "renames a parameter that clashes",
      "Consumer<String> c = «»new Consumer<String>() { public void accept(String s) { p(s + k); } }; c.accept(s);",
      "Consumer<String> c = s2 -> p(s2 + k); c.accept(s);",
    ],
    [
      "keeps a body with comments, and renames its locals",
      "Runnable r = «»new Runnable() {\n    public void run() {\n        int k = 2; // two\n        p(k);\n    }\n};\nr.run();",
      "Runnable r = () -> {\n    int k2 = 2; // two\n    p(k2);\n};\nr.run();",
    ],
    [
      "casts where the target is Object",
      "Object o = «»new Runnable() { public void run() { p(1); } };",
      "Object o = (Runnable) () -> p(1);",
    ],
    [
      "casts for var",
      "var o = «»new Runnable() { public void run() { p(1); } }; o.run();",
      "var o = (Runnable) () -> p(1); o.run();",
    ],
    [
      "casts a receiver",
      "«»new Runnable() { public void run() { p(1); } }.run();",
      "((Runnable) () -> p(1)).run();",
    ],
    [
      "keeps the parameters' types where the target would narrow them",
      "List.of(s).forEach(«»new Consumer<Object>() { public void accept(Object o) { p(o instanceof Integer); } });",
      "List.of(s).forEach((Object o) -> p(o instanceof Integer));",
    ],
    [
      "needs no cast for a wider result",
      "Supplier<? extends CharSequence> c = «»new Supplier<String>() { public String get() { return s; } };",
      "Supplier<? extends CharSequence> c = () -> s;",
    ],
  ])("%s", (_, before, after) => checkAction(anonymousToLambda, program(before), program(after)));

  it("keeps the overload by keeping the block", () =>
    checkAction(
      anonymousToLambda,
      program("submit(«»new Runnable() {\n    public void run() {\n        go();\n    }\n});", POOL),
      program("submit(() -> {\n    go();\n});", POOL),
    ));

  it("qualifies an inherited constant", () => {
    const job = "interface Job { int MAX = 3; int get(); }";
    return checkAction(
      anonymousToLambda,
      program("Job j = «»new Job() { public int get() { return MAX; } }; p(j.get());", job),
      program("Job j = () -> Job.MAX; p(j.get());", job),
    );
  });

  it("qualifies a field's own name and later ones", () =>
    checkAction(
      anonymousToLambda,
      program(
        "r.run();",
        'Runnable r = «»new Runnable() { public void run() { p((r == null) + later); } };\nString later = "x";',
      ),
      program("r.run();", 'Runnable r = () -> p((this.r == null) + this.later);\nString later = "x";'),
    ));

  test.each([
    ["«»new Runnable() { public void run() { p(this); } };", "`this`"],
    ["«»new Runnable() { public void run() { p(toString()); } };", "`toString()`"],
    ["«»new Runnable() { public void run() { run(); } };", "`run()`"],
    ["«»new Runnable() { int n; public void run() {} };", "no member"],
    ["«»new Runnable() { public synchronized void run() {} };", "synchronized"],
    ["«»new TimerTask() { public void run() {} };", "not a functional interface"],
    ["interface Id { <T> T id(T t); } «»new Id() { public <T> T id(T t) { return t; } };", "generic"],
    ["out: for (;;) «»new Runnable() { public void run() { out: for (;;) {} } };", "Rename `out`"],
    ["«»new Absent() { public void run() {} };", "Absent"],
  ])("refuses %s", (source, reason) => checkRefused(anonymousToLambda, program(source), reason));

  it("refuses to name a later constant of an enum", () =>
    checkRefused(
      anonymousToLambda,
      "enum E { A(«»new Runnable() { public void run() { B.name(); } }), B(null); E(Runnable r) {} }",
      "static `B`",
    ));

  it("refuses to read a blank final in an initializer", () =>
    checkRefused(
      anonymousToLambda,
      program(
        "",
        "final int n;\nRunnable r = «»new Runnable() { public void run() { p(n); } };\nA() { n = 1; }",
      ),
      "before it is assigned",
    ));
});

describe("lambda to anonymous class", () => {
  test.each([
    [
      "Comparator<? super String> c = (a, b) «»-> 0;",
      "Comparator<? super String> c = new Comparator<String>() {\n    @Override\n    public int compare(String a, String b) {\n        return 0;\n    }\n};",
    ],
    [
      "Runnable r = () «»-> p(this + toString() + super.equals(s));\nr.run();",
      "Runnable r = new Runnable() {\n    @Override\n    public void run() {\n        p(A.this + A.this.toString() + A.super.equals(s));\n    }\n};\nr.run();",
    ],
    [
      "Object c = (AutoCloseable) () «»-> Thread.sleep(1);",
      "Object c = new AutoCloseable() {\n    @Override\n    public void close() throws Exception {\n        Thread.sleep(1);\n    }\n};",
    ],
    [
      "List<? extends Number> l = List.of(1);\nl.forEach(n «»-> p(n));",
      "List<? extends Number> l = List.of(1);\nl.forEach(new Consumer<Number>() {\n    @Override\n    public void accept(Number n) {\n        p(n);\n    }\n});",
    ],
  ])("%s", (before, after) => checkAction(lambdaToAnonymous, program(before), program(after)));

  it("qualifies nothing for want of the interface's import", async () => {
    const after = await applyAction(
      lambdaToAnonymous,
      "class A {\n    int n;\n    Object o = java.util.Optional.of(1).map(x «»-> x + n);\n}\n",
    );
    expect(after).toContain("return x + n;");
  });

  it("names the interface whose default method it stands in", () =>
    checkAction(
      lambdaToAnonymous,
      "interface I {\n    default Runnable r() {\n        return () «»-> this.r();\n    }\n}\n",
      "interface I {\n    default Runnable r() {\n        return new Runnable() {\n            @Override\n            public void run() {\n                I.this.r();\n            }\n        };\n    }\n}\n",
    ));

  it("refuses an intersection", () =>
    checkRefused(
      lambdaToAnonymous,
      program("Object o = (Runnable & java.io.Serializable) () «»-> {};"),
      "cannot be declared",
    ));
});

describe("lambda to method reference", () => {
  test.each([
    ["Consumer<Object> c = o «»-> p(o);", "Consumer<Object> c = A::p;"],
    ["Supplier<String> c = () «»-> toString();", "Supplier<String> c = this::toString;"],
    ["Consumer<String> c = o «»-> { System.out.println(o); };", "Consumer<String> c = System.out::println;"],
    ["Supplier<List<A>> c = () «»-> new ArrayList<>();", "Supplier<List<A>> c = ArrayList::new;"],
    ["IntFunction<int[][]> c = n «»-> new int[n][];", "IntFunction<int[][]> c = int[][]::new;"],
    ["Comparator<String> c = (a, b) «»-> a.compareTo(b);", "Comparator<String> c = String::compareTo;"],
    [
      "List<A> l = new ArrayList<>(); Consumer<A> c = a «»-> l.add(a);",
      "List<A> l = new ArrayList<>(); Consumer<A> c = l::add;",
    ],
    [
      "var c = Comparator.comparing((List<A> l) «»-> l.size()).reversed();",
      "var c = Comparator.comparing(List<A>::size).reversed();",
    ],
  ])("%s", (before, after) => checkAction(lambdaToReference, program(before), program(after)));

  it("casts to keep the overload", () =>
    checkAction(
      lambdaToReference,
      program("submit(() «»-> go());", POOL),
      program("submit((Supplier<Object>) this::go);", POOL),
    ));

  test.each([
    ["Runnable r = () «»-> s.trim().length();", "another object"],
    ["Runnable r = () «»-> new A().toString();", "another object"],
    ["Runnable r = () «»-> job.run();", "another value"],
    ["Runnable r = () «»-> s.length();", "may be null"],
    ["Function<Integer, String> f = i «»-> i.toString();", "ambiguous"],
    ["Function<Integer, String> f = i «»-> Integer.toString(i);", "ambiguous"],
  ])("refuses %s", (source, reason) =>
    checkRefused(lambdaToReference, program(source, "Runnable job;"), reason),
  );

  test.each([
    "UnaryOperator<String> f = x «»-> x.concat(x);",
    "BinaryOperator<String> f = (a, b) «»-> b.concat(a);",
  ])("is not offered for %s", (source) => checkNotOffered(lambdaToReference, program(source)));
});

describe("method reference to lambda", () => {
  test.each([
    ["UnaryOperator<int[]> c = int[]::«»clone;", "UnaryOperator<int[]> c = values -> values.clone();"],
    ["Consumer<Object> c = A::«»p;", "Consumer<Object> c = o -> p(o);"],
    ["Supplier<String> c = super::«»toString;", "Supplier<String> c = () -> super.toString();"],
    ["Supplier<List<A>> c = ArrayList::«»new;", "Supplier<List<A>> c = () -> new ArrayList<>();"],
    ["IntFunction<int[][]> c = int[][]::«»new;", "IntFunction<int[][]> c = length -> new int[length][];"],
    ["IntBinaryOperator c = Math::«»max;", "IntBinaryOperator c = (a, b) -> Math.max(a, b);"],
    [
      "var c = Comparator.comparing(String::«»length).reversed();",
      "var c = Comparator.comparing((String text) -> text.length()).reversed();",
    ],
    [
      "IntSupplier c = s.trim()::«»length;\np(c.getAsInt());",
      "String trim = s.trim();\nIntSupplier c = () -> trim.length();\np(c.getAsInt());",
    ],
    [
      'IntSupplier c = s::«»length;\ns = "";\np(c.getAsInt());',
      'String text = s;\nIntSupplier c = () -> text.length();\ns = "";\np(c.getAsInt());',
    ],
  ])("%s", (before, after) => checkAction(referenceToLambda, program(before), program(after)));

  it("refuses to evaluate a receiver that a condition guards", () =>
    checkRefused(
      referenceToLambda,
      program("IntSupplier c = s == null ? null : s.trim()::«»length;"),
      "null check",
    ));
});

describe("lambda body", () => {
  test.each([
    ["Runnable r = () «»-> s.length();", "Runnable r = () -> {\n    s.length();\n};"],
    ["IntSupplier r = () «»-> {\n    return k;\n};", "IntSupplier r = () -> k;"],
    ["IntSupplier r = () «»-> {\n    // why\n    return k;\n};", "// why\nIntSupplier r = () -> k;"],
    ["submit(() «»-> {\n    go();\n});", "submit((Runnable) () -> go());"],
  ])("%s", (before, after) => checkAction(lambdaBody, program(before, POOL), program(after, POOL)));

  it("is not offered for several statements", () =>
    checkNotOffered(lambdaBody, program("Runnable r = () «»-> { p(1); p(2); };")));
});

describe("a receiver whose class prints when it is initialized", () => {
  const LATE =
    'static class Late {\n    static final List<String> ALL = new ArrayList<>();\n    static { p("late"); }\n}';

  it("is not evaluated early by a reference", () =>
    checkRefused(
      lambdaToReference,
      program("IntSupplier n = () «»-> Late.ALL.size();", "", LATE),
      "initializer",
    ));

  it("is kept in a variable for a lambda", async () => {
    const before = program("IntSupplier n = Late.ALL::«»size;\np(1);\np(n.getAsInt());", "", LATE);
    expect(await applyAction(referenceToLambda, before)).toContain("= Late.ALL;");
  });
});

it("keeps the cast of a lambda from which an outer lambda's result is inferred", async () => {
  const body = "Optional.of(k).map(n -> (IntSupplier) () «»-> n).orElse(() -> 0).getAsInt();";
  expect(await applyAction(lambdaToAnonymous, program(body))).toContain("(IntSupplier) new IntSupplier()");
});

it("refuses a lambda for an object that a set tells from its like", () =>
  checkRefused(
    anonymousToLambda,
    program("new HashSet<Runnable>().add(«»new Runnable() { public void run() { p(1); } });"),
    "stored only once",
  ));

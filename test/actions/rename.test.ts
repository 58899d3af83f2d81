import { describe, test } from "vitest";
import { rename } from "../../server/src/actions/rename/rename.ts";
import { renameTargetAt } from "../../server/src/actions/rename/target.ts";
import { type ActionOptions, always, checkAction, checkRefused } from "../support/actions.ts";
import { beforeAndAfter } from "../support/edit-marks.ts";
import { needFile } from "../support/tools.ts";

const renameTo = (name: string) =>
  always(({ model, file, selection, settings }, change, { checkpoint }) =>
    rename(change, renameTargetAt(model, file, selection).symbol, name, {
      checkpoint,
      takesRisks: settings["dovetail.offerRisky"],
    }),
  );

const check = (name: string, sample: string, options?: ActionOptions) =>
  checkAction(renameTo(name), ...beforeAndAfter(sample), options);

const refused = (name: string, sample: string, reason: string | RegExp, options?: ActionOptions) =>
  checkRefused(renameTo(name), sample, reason, options);

describe("variables", () => {
  test("a parameter takes its @param along, and a field that it hides is qualified", () =>
    check(
      "w",
      `
      class A {
          int w;
          /** @param [v>>w] the v */
          void set(int «»[v>>w]) { [w = v>>this.w = w]; }
      }`,
    ));

  test("a field is qualified where a local has its new name, and strings stay", () =>
    check(
      "n",
      `
      class A {
          static int «»[count>>n] = 1;
          /** {@link #[count>>n]} */
          public static void main(String[] args) {
              int n = 2;
              System.out.println("count" + [count>>A.n] + n + """
                  count""");
          }
      }`,
    ));

  test("a field that would capture a local in an inner class is refused", () =>
    refused(
      "x",
      `class A { Object m(int x) { return new Object() { int «»y; int get() { return x + y; } }; } }`,
      /`x` on line 1 would refer to another/,
    ));

  test.for([
    ["a later local", "void m() { int «»a = 0; { int b = 1; } }"],
    ["an earlier local", "void m() { int b = 0; { int «»a = 1; } }"],
    ["a lambda's parameter", "void m(int «»a) { java.util.function.IntConsumer c = b -> {}; }"],
    ["a pattern variable", "void m(Object «»a) { if (this instanceof Runnable b) {} }"],
    ["another parameter", "void m(int «»a, int b) {}"],
    ["a field", "int «»a; int b;"],
    ["a label", "void m() { «»a: for (;;) { b: for (;;) {} } }"],
    ["a type parameter", "<«»a, b> void m() {}"],
    ["a local class", "void m() { class «»a {} { class b {} } }"],
    ["a class within", "class «»a { class b {} }"],
  ])("a clash with %s is refused with its place", ([, member]) =>
    refused("b", `class A { ${member} }`, /line 1/),
  );

  test("a field that would hide another from a file that is not edited is refused", () =>
    refused(
      "b",
      `
      //// B.java
      class B { int b; }
      //// A.java
      class A extends B { int «»a; }
      //// C.java
      class C { int m(A x) { return x.b; } }`,
      /`b` on line 1 of C.java would refer to another field/,
    ));

  test("a label", () =>
    check(
      "rows",
      `class A { void m(int out) { [out>>rows]: for (;;) { if (out > 0) break «»[out>>rows]; continue [out>>rows]; } } }`,
    ));

  test("an enum constant with its case labels", () =>
    check(
      "ON",
      `enum E { «»[A>>ON], B; int m(int A) { return switch (this) { case [A>>ON] -> A; case B -> E.[A>>ON].ordinal(); }; } }`,
    ));

  test.for(["int", "1a", "a b", "", "_", "null"])("the name %j is refused", (name) =>
    refused(name, "class A { int «»a; }", "not a valid name"),
  );
});

describe("methods", () => {
  test("all that override or are overridden go together, also through a class that joins two", () =>
    check(
      "run",
      `
      //// I.java
      interface I { void [m>>run](); }
      //// B.java
      class B { public void «»[m>>run]() {} void m(int overload) {} }
      //// C.java
      /** See {@link I#[m>>run]()} and {@link B#m(int)}. */
      class C extends B implements I {
          I other = new I() { public void [m>>run]() { C.this.[m>>run](); m2(other::[m>>run]); } };
          void m2(Runnable r) { m(1); }
      }`,
    ));

  test("one that implements a library's is refused", () =>
    refused(
      "go",
      "class B { public void «»run() {} } class C extends B implements Runnable {}",
      /Runnable.*library/,
    ));

  test("a library's is refused", () => refused("x", `class A { int n = "".«»length(); }`, "library"));

  test("a call that would go to the renamed overload is cast, in any file", () =>
    checkAction(
      renameTo("a"),
      `
      //// A.java
      class A { static String a(Object o) { return "a"; } static String «»b(String s) { return "b"; } }
      //// B.java
      class B { public static void main(String[] args) { System.out.println(A.a("s")); } }`,
      `
      //// A.java
      class A { static String a(Object o) { return "a"; } static String a(String s) { return "b"; } }
      //// B.java
      class B { public static void main(String[] args) { System.out.println(A.a((Object) "s")); } }`,
    ));

  test.for([
    ["a superclass's", "class B { void b() {} } class A extends B { void «»a() {} }"],
    ["a subclass's", "class A { void «»a() {} } class B extends A { private void b() {} }"],
    ["a generic", "class B<T> { void b(T t) {} } class A extends B<String> { void «»a(String s) {} }"],
    [
      "an heir's interface's",
      "interface I { default void b() {} } class A { public void «»a() {} } class C extends A implements I {}",
    ],
  ])("a new override of %s method is refused", ([, source]) =>
    refused("b", source, /would override.*line 1/),
  );

  test("the same erasure is refused", () =>
    refused(
      "b",
      "class A { void «»a(java.util.List<A> l) {} void b(java.util.List<String> l) {} }",
      "declared already",
    ));

  test("a call from an inner class with a method of the new name is qualified", () =>
    check("b", "class O { void «»[a>>b]() {} class In { void b() { [a>>O.this.b](); } } }"));

  test("a use is repaired where only an inherited member, of another file, has the new name", () =>
    check(
      "b",
      `
      //// A.java
      class A { static String «»[a>>b](Object o) { return "a"; } }
      //// B.java
      class B extends A { static String b(String s) { return "b"; } }
      //// C.java
      class C { public static void main(String[] args) { System.out.println([B.a>>A.b]("s")); } }
      //// D.java
      class D extends A { class In extends Other { String s = [a>>A.b](1); } }
      //// Other.java
      class Other { void b() {} }`,
    ));

  test("aligned arguments stay aligned", () =>
    check(
      "longer",
      `
      class A {
          void «»[m>>longer](int a,
          [       >>            ]int b) {
          }
      }`,
    ));

  test("a static import follows, and stays for the overloads that keep the name", () =>
    checkAction(
      renameTo("zero"),
      `
      //// p/A.java
      package p;
      public class A { public static void «»m() {} public static void m(int i) {} public static int n; }
      //// B.java
      import static p.A.m;
      import static p.A.n;

      class B { void x() { m(); m(n); } }
      //// C.java
      import static p.A.m;
      class C { void x() { m(); } }`,
      `
      //// p/A.java
      package p;
      public class A { public static void zero() {} public static void m(int i) {} public static int n; }
      //// B.java
      import static p.A.m;
      import static p.A.n;
      import static p.A.zero;

      class B { void x() { zero(); m(n); } }
      //// C.java
      import static p.A.zero;
      class C { void x() { zero(); } }`,
    ));

  test("an element named value gets its name written out", () =>
    check(
      "id",
      `@interface Tag { String «»[value>>id](); } @Tag([>>id = ]"x") class A { @Tag([value>>id] = "y") int n; }`,
    ));

  test("the value of a container of repeated annotations is refused", () =>
    refused(
      "all",
      "@interface Tags { Tag[] «»value(); } @java.lang.annotation.Repeatable(Tags.class) @interface Tag {}",
      "@Repeatable",
    ));

  test("main is renamed only on request", async () => {
    const source = "class A { public static void «»[main>>run](String... args) {} }";
    await refused("run", source.replace("[main>>run]", "main"), "launcher");
    await check("run", source, { settings: { "dovetail.offerRisky": true }, changesBehaviour: true });
  });

  test("a use that cannot be resolved is named", () =>
    refused(
      "n",
      "class A { void «»m() {}\n void x(Missing y) { y.get().m(); } }",
      /`m` on line 2 .* might be a use/,
    ));

  test("an unresolved call with another number of arguments is no use", () =>
    check("n", "class A { void «»[m>>n]() {} void x(Missing y) { y.m(1); } }", { compiles: false }));

  test("a use in code that does not parse is named", () =>
    refused(
      "n",
      `
      //// A.java
      class A { void «»m() {} }
      //// B.java
      class B { void x(A a) { a.m( } }`,
      /syntax error on line 1 of B.java/,
    ));
});

describe("records", () => {
  const record = (cursor: number) => {
    let count = 0;
    return `
      interface HasX { int x#(); }
      /** @param x# across */
      record R(int x#, int y) implements HasX {
          R { if (x# < 0) x# = 0; }
          R(String x) { this(x.length(), 0); }
          int sum(Object o) { return o instanceof Integer x ? x : x# + x#() + java.util.Optional.of(this).map(R::x#).get(); }
      }
      record S(int x#) implements HasX {
          S(int x#) { this.x# = x#; }
          public int x#() { return x#; }
      }`.replaceAll("x#", () => `${count++ === cursor ? "«»" : ""}[x>>left]`);
  };

  test.for([0, 1, 2, 3, 6, 9, 12])(
    "a component is one with its accessor and parameter (from name %i)",
    (cursor) => check("left", record(cursor)),
  );

  test.for(["hashCode", "clone", "y"])("a component named %s is refused", (name) =>
    refused(name, "record R(int «»x, int y) {}", name),
  );
});

describe("types", () => {
  test("a class takes its file, constructors, imports and links along", () =>
    check(
      "Zone",
      `
      //// p/[A>>Zone].java
      package p;
      /** {@link #[A>>Zone](int)} of A. */
      public sealed class «»[A>>Zone] permits [A>>Zone].In {
          public [A>>Zone](int n) {}
          public final class In extends [A>>Zone] { In() { super(1); Object o = [A>>Zone].this + "A"; } }
      }
      //// q/B.java
      package q;
      import p.[A>>Zone];
      import p.[A>>Zone].In;
      /** @see [A>>Zone]#[A>>Zone](int) */
      class B { java.util.function.IntFunction<p.[A>>Zone]> f = [A>>Zone]::new; In in; }`,
    ));

  test("an import moves to keep the order", () =>
    check(
      "Z",
      `
      //// p/[A>>Z].java
      package p;
      public class «»[A>>Z] { public static class B {} }
      //// p/M.java
      package p;
      public class M {}
      //// C.java
      import p.[A>>M];
      import p.[M>>Z];

      class C { [A>>Z].B b; M m; }`,
    ));

  test("it is qualified where a type variable or an import has the new name", () =>
    checkAction(
      renameTo("List"),
      `
      //// p/A.java
      package p;
      import java.util.List;
      public class «»A { List<A> all; <List> A m(List l) { return this; } }
      //// q/B.java
      package q;
      import java.util.List;
      import p.A;
      /** {@link A} */
      class B { List<A> all; }
      //// p/C.java
      package p;
      import java.util.*;

      class C { List<String> all; }`,
      `
      //// p/List.java
      package p;
      public class List { java.util.List<List> all; <List> p.List m(List l) { return this; } }
      //// q/B.java
      package q;
      import java.util.List;
      /** {@link p.List} */
      class B { List<p.List> all; }
      //// p/C.java
      package p;
      import java.util.*;
      import java.util.List;

      class C { List<String> all; }`,
    ));

  test("a type parameter", () =>
    check("E", "/** @param <[T>>E]> it */ class A<«»[T>>E]> { [T>>E] t; <T> T id(T x) { return x; } }"));

  test("a class that a type parameter would hide is qualified", () =>
    check("String", "class A<«»[T>>String]> { [T>>String] t; [String>>java.lang.String] s; }"));

  test("a name that the package has is refused", () =>
    refused(
      "B",
      "//// p/A.java\npackage p; class «»A {}\n//// p/C.java\npackage p; class B {}",
      "line 1 of C.java",
    ));

  test.for(["var", "record"])("the name %s is refused", (name) =>
    refused(name, "class «»A {}", "not a valid"),
  );

  test("module-info follows", () =>
    check(
      "Shop",
      `
      //// module-info.java
      module m { provides Runnable with p.[A>>Shop]; uses p.[A>>Shop]; }
      //// p/[A>>Shop].java
      package p;
      public class «»[A>>Shop] implements Runnable { public void run() {} }`,
      { compiles: false },
    ));
});

describe("packages", () => {
  test("files, the packages below, imports, qualified names and links follow", () =>
    check(
      "org.store",
      `
      //// [com/shop>>org/store]/A.java
      package [com.«»shop>>org.store];
      public class A { public static int n; B b; }
      //// [com/shop>>org/store]/B.java
      package [com.shop>>org.store];
      class B extends [com.shop>>org.store].cart.Cart {}
      //// [com/shop>>org/store]/cart/Cart.java
      package [com.shop>>org.store].cart;
      import [com.shop>>org.store].*;
      public class Cart { A a; }
      //// com/shopping/C.java
      package com.shopping;
      import static [com.shop>>org.store].A.n;
      /** {@link [com.shop>>org.store].A#n} */
      class C { int shop = n + [com.shop>>org.store].A.n; }`,
    ));

  test("module-info follows, and a simple name replaces the last part", () =>
    check(
      "store",
      `
      //// module-info.java
      module com.shop { exports com.[shop>>store] to com.shop; provides Runnable with com.[shop>>store].A; }
      //// com/[shop>>store]/A.java
      package com.«»[shop>>store];
      public class A {}`,
      { compiles: false },
    ));

  test("a package that exists is refused", () =>
    refused(
      "q",
      "//// p/A.java\npackage «»p; class A {}\n//// q/B.java\npackage q; class B {}",
      "exists already",
    ));

  test("a library's is refused", () => refused("x", "import java.«»util.List; class A {}", "no sources"));
});

describe("names that libraries derive or read", () => {
  const lombok = () => ({
    classpath: [needFile("/usr/share/java/lombok.jar", "liblombok-java")],
    compiles: false,
  });
  const junit = () => ({
    classpath: [needFile("/usr/share/java/junit-jupiter-params.jar", "junit5")],
    compiles: false,
  });

  test("Lombok's accessors and builder methods follow their field", () =>
    check(
      "ready",
      `
      import lombok.*;
      interface Flag { boolean [isDone>>isReady](); }
      @Data @Builder @With @ToString(of = "[done>>ready]")
      class A implements Flag {
          private boolean «»[done>>ready];
          void m() { [setDone>>setReady]([isDone>>isReady]()); builder().[done>>ready](true).build().[withDone>>withReady](false); }
      }`,
      lombok(),
    ));

  test("Lombok's builder class follows its class", () =>
    check(
      "Z",
      `
      class B { [A>>Z].[ABuilder>>ZBuilder] b = [A>>Z].builder().n(1); [A>>Z] a = b.build(); }
      @lombok.Builder class «»[A>>Z] { int n; }`,
      lombok(),
    ));

  test("an accessor of Lombok's points to its field", () =>
    refused("x", "@lombok.Getter class A { int n; int m = «»getN(); }", "from `n`", lombok()));

  test("@MethodSource follows its factory", () =>
    check(
      "prices",
      `
      package p;
      import org.junit.jupiter.params.provider.MethodSource;
      class A {
          static int[] «»[all>>prices]() { return null; }
          @MethodSource({"[all>>prices]", "other"}) void one(int n) {}
          @MethodSource[>>("prices")] void all(int n) {}
      }
      class B { @MethodSource("p.A#[all>>prices]()") void two(int n) {} @MethodSource("all") void three(int n) {} }`,
      junit(),
    ));

  test("a test that shares its name with its factory keeps the factory", () =>
    check(
      "works",
      `
      import org.junit.jupiter.params.provider.MethodSource;
      class A { static int[] all() { return null; } @MethodSource[>>("all")] void «»[all>>works](int n) {} }`,
      junit(),
    ));

  test("a JUnit 3 test keeps its prefix", () =>
    refused("adds", "class A extends junit.framework.TestCase { public void «»testAdd() {} }", "JUnit 3", {
      classpath: [needFile("/usr/share/java/junit4.jar", "junit4")],
    }));

  test("@EnumSource follows a constant", () =>
    check(
      "ON",
      `
      enum E { «»[A>>ON], B }
      class T { @org.junit.jupiter.params.provider.EnumSource(names = {"[A>>ON]", "B"}) void one(E e) {} }`,
      junit(),
    ));

  test("@MethodSource follows a class", () =>
    check(
      "Z",
      `
      package p;
      class «»[A>>Z] { @org.junit.jupiter.params.provider.MethodSource("p.[A>>Z]$In#all") void one(int n) {} }`,
      junit(),
    ));
});

import { test } from "vitest";
import { introduceParameter } from "../../server/src/actions/signature/introduce-parameter.ts";
import { checkAction, checkNotOffered, checkRefused } from "../support/actions.ts";
import { beforeAndAfter } from "../support/edit-marks.ts";

const check = (sample: string) =>
  checkAction(introduceParameter, ...beforeAndAfter(sample), { input: { name: "v" } });

test("callers compute the expression from their own arguments, in the parameter's type", () =>
  check(`
    class A {
        static double m(double a[>>, double v], String... rest) { return [«a / 2»>>v] + a; }
        public static void main(String[] args) {
            double d = 1;
            System.out.println(m(1[>>, (double) 1 / 2]) + m(d + 2[>>, (d + 2) / 2], "x"));
        }
    }`));

test("an argument with an effect is evaluated once", () =>
  check(`
    class A {
        static int n;
        static int m(int a[>>, int v]) { return [«a * 2»>>v] + a; }
        public static void main(String[] args) {
            [System.out.println(m(++n));>>int a = ++n;
            System.out.println(m(a, a * 2));]
        }
    }`));

test("members are read from the call's receiver", () =>
  check(`
    class A {
        int n = 3;
        int size() { return n; }
        int m([>>int v]) { return [«n + this.size()»>>v]; }
        int t(A other) { return m([>>n + this.size()]) + other.m([>>other.n + other.size()]); }
    }`));

test("names are imported and qualified in other files, and overriders gain the parameter", () =>
  check(`
    //// p/A.java
    package p;

    import java.util.concurrent.TimeUnit;

    public class A {
        public static final int MAX = 3;
        public Object m([>>Object v]) { return [«(Object) (MAX > 1 ? TimeUnit.DAYS : null)»>>v]; }
        TimeUnit unit;
    }
    //// q/B.java
    package q;
    [>>
    import java.util.concurrent.TimeUnit;]
    [>>
    ]class B extends p.A {
        public Object m([>>Object v]) { return super.m([>>(Object) (MAX > 1 ? TimeUnit.DAYS : null)]); }
    }`));

test("a method reference becomes a lambda", () =>
  check(
    "class A { int m(int a[>>, int v]) { return [«a + 1»>>v]; } java.util.function.IntUnaryOperator f = [this::m>>a -> m(a, a + 1)]; }",
  ));

test("recursion passes the expression for the new arguments", () =>
  check(`
    class A {
        static int m(int n[>>, int v]) { return n == 0 ? 1 : n * m([«n - 1»>>v, n - 1 - 1]); }
        public static void main(String[] args) { System.out.println(m(4[>>, 4 - 1])); }
    }`));

test.for([
  ["a local", "int m() { int k = 1; return «k + 1»; }", "`k`"],
  ["a parameter that has changed", "int m(int k) { k++; return «k + 1»; }", "k"],
  ["a guarded call", "int m(String s) { return s == null ? 0 : «s.length()»; }", "null check"],
  ["a case label", "void m(int k) { switch (k) { case «1»: } }", "constant"],
  ["the new object", "int n = 1; A() { System.out.println(«n + 1»); }", "new object"],
  ["state under a lock", "int n; synchronized int m() { return «n + 1»; }", "lock"],
  [
    "state that the class sets up",
    "static int n; static { n = 1; } static int m() { return «n + 1»; }",
    "initialized",
  ],
  [
    "a private field",
    "private int n; int m() { return «n + 1»; } } class B { int t(A a) { return a.m(); }",
    "accessible",
  ],
])("%s is refused", ([, members, reason]) =>
  checkRefused(introduceParameter, `class A { ${members} }`, reason),
);

test("a bare cursor offers it only on a literal", () =>
  checkNotOffered(introduceParameter, "class A { int m(int k) { return Math.a«»bs(k); } }"));

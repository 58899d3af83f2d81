import { describe, expect, it, test } from "vitest";
import { inlineMethod } from "../../server/src/actions/inline/method.ts";
import { applyAction, checkRefused } from "../support/actions.ts";
import { inlinesMethod as inlines, program, runAfter } from "./inlining.ts";

const SQUARE = "int m(int x) {\n    return x * x;\n}";
const SIGN = "int m(int x) {\n    if (x < 0) {\n        f();\n        return -1;\n    }\n    return g();\n}";
const FIND =
  "int m(int[] a, int x) {\n    for (int i = 0; i < a.length; i++) {\n        if (a[i] == x) return i;\n    }\n    return -1;\n}";

describe("inline method", () => {
  test.each([
    [SQUARE, "p(«»m(k + 1));", "p((k + 1) * (k + 1));"],
    [SQUARE, "p(«m(f())»);", "int x = f(); p(x * x);"],
    [SQUARE, "p(g(), «»m(f()));", "int g = g(); int x = f(); p(g, x * x);"],
    [SQUARE, "p(«»m(m(f())));", "int x = f(); int x2 = x * x; p(x2 * x2);"],
    [SQUARE, "p(«»m(f()), m(g()));", "int x = f(); int m = x * x; int x2 = g(); p(m, x2 * x2);"],
    [SQUARE, "if (c) p(«»m(f())); else g();", "if (c) { int x = f(); p(x * x); } else g();"],
    [
      SQUARE,
      "IntSupplier s = () -> «»m(f()); p(s.getAsInt());",
      "IntSupplier s = () -> { int x = f(); return x * x; }; p(s.getAsInt());",
    ],
    [
      SQUARE,
      "p(switch (k) { case 7 -> «»m(f()); default -> 0; });",
      "p(switch (k) { case 7 -> { int x = f(); yield x * x; } default -> 0; });",
    ],
    [SQUARE, "«»m(f());", "f();"],
    ["<T> T m(Object o) { f(); return (T) o; }", 'this.<Integer>«»m("");', "f();"],
    [
      "<T> T m(Object[] a) { return (T) a[n - 3]; }",
      'Object[] a = {""}; this.<Integer>«»m(a);',
      'Object[] a = {""}; Object ignored = a[n - 3];',
    ],
    ["int m(int a, int b) { return a - b; }", "p(«»m(f(), g()));", "p(f() - g());"],
    ["int m(int a, int b) { return b - a; }", "p(«»m(f(), g()));", "int a = f(); p(g() - a);"],
    ["int m(int a, int b) { return b; }", "p(«»m(f() + 1, k));", "f(); p(k);"],
    ["int m(int a) { a++; return a; }", "p(«»m(k), k);", "int a = k; a++; p(a, k);"],
    ["int m(int a, int b) { return a + b * 2; }", "p(«»m(k, k++), k);", "p(k + k++ * 2, k);"],
    ["int m(int a) { n++; return a; }", "p(«»m(n));", "int a = n; n++; p(a);"],
    ["boolean m(boolean a, int b) { return a && b > 0; }", "p(«»m(c, f()));", "int b = f(); p(c && b > 0);"],
    [
      "IntSupplier m(int a) { return () -> a; }",
      "k++; IntSupplier s = «»m(k); p(s.getAsInt());",
      "k++; int a = k; IntSupplier s = () -> a; p(s.getAsInt());",
    ],
    [
      "Object m(int a) { return c() ? 'x' : a; }\nboolean c() { return n < 0; }",
      "p(«»m(65));",
      "int a = 65; p(c() ? 'x' : a);",
    ],
    [
      "void m(int a) { new Object() { int k = 1; void go() { p(a, k); } }.go(); }",
      "«»m(k);",
      "int a = k; new Object() { int k = 1; void go() { p(a, k); } }.go();",
    ],
    ["static int m() { return 1; }\nA next() { f(); return this; }", "p(next().«»m());", "next(); p(1);"],
    ["int m() { return f() + 1; }", "«»m();", "f();"],
    ["void m(int a) { p(a, 0); }", "«»m(/* width */ 5);", "p(/* width */ 5, 0);"],
  ])("evaluates each argument once, in order: %s %s", inlines);

  test.each([
    ["long m(int... a) { return a[0]; }", "p(«»m(1) << 40);", "p((long) (new int[] {1})[0] << 40);"],
    [
      "int m(int... a) { return a[0] + a.length; }",
      "p(«»m(f(), g()));",
      "int[] a = {f(), g()}; p(a[0] + a.length);",
    ],
    ["void m(Object... a) { p(a); }", "«»m(); m(f()); m(k, g());", "p(); p(f()); p(k, g());"],
    [
      "String m(String s, Object... a) { return String.format(s, a); }",
      'p(«»m("%d", k), m("x"));',
      'p(String.format("%d", k), String.format("x"));',
    ],
    [
      "void m(int... a) { h(a); }\nvoid h(int... a) { f(); }\nvoid h(int a) { g(); }",
      "«»m(k);",
      "h(new int[] {k});",
    ],
    ["double m(double a) { return a / 2 + a / 4; }", "p(«»m(k));", "double a = k; p(a / 2 + a / 4);"],
    ["long m(long x) { return x; }", "p(«»m(1) << 40);", "p(1L << 40);"],
    ["long m(int x) { return x; }", "p(\"\" + «»m('a'));", "p(\"\" + (int) 'a');"],
    ["double m(double a, double b) { return a / b; }", "p(«»m(1, 2));", "p(1.0 / 2);"],
    [
      "Object m(Object o) { return o; }",
      "p(String.valueOf(«»m(new char[0])).isEmpty());",
      "p(String.valueOf((Object) new char[0]).isEmpty());",
    ],
    [
      "<T> List<T> m(T a) { List<T> l = new ArrayList<>(); l.add(a); return l; }",
      'List<String> s = «»m("a"); p(s);',
      'List<String> s = new ArrayList<>(); s.add("a"); p(s);',
    ],
    [
      "List<String> m() { return List.of(); }",
      "for (String s : «»m()) p(s);",
      "for (String s : List.<String>of()) p(s);",
    ],
    [
      "<T> boolean m(T a, T b) { return a == b; }",
      "p(«»m(1000, 1000));",
      "p((Integer) 1000 == (Integer) 1000);",
    ],
    [
      "Object m(boolean b) { if (b) return 1; return 2.0; }",
      "p(k < 9 ? «»m(c) : null);",
      "p(k < 9 ? c ? (Object) 1 : (Object) 2.0 : null);",
    ],
    [
      "static class B { void k(long x) { p(x); } final void m() { k(1); } }\nstatic class C extends B { void k(int x) { f(); } }",
      "C o = new C(); o.«»m();",
      "C o = new C(); o.k((long) 1);",
    ],
    [
      "void m() { int t = 1; p(t, n); }",
      "int t = 2, n = 0; «»m(); m(); p(t);",
      "int t = 2, n = 0; int t2 = 1; p(t2, this.n); int t3 = 1; p(t3, this.n); p(t);",
    ],
    [
      "void m() { out: for (;;) break out; }",
      "out: for (;;) { «»m(); break out; }",
      "out: for (;;) { out2: for (;;) break out2; break out; }",
    ],
    [
      "<T> T m(List<? extends T> l) { return l.get(0); }",
      "List<Integer> v = List.of(k); p(«»m(v) + 1);",
      "List<Integer> v = List.of(k); p(v.get(0) + 1);",
    ],
    [
      "<T> List<T> m(T... a) { return Arrays.asList(a); }",
      'List<String> s = «»m("a", "b"); List<Object> o = m("a"); o.set(0, 1);',
      'List<String> s = Arrays.asList("a", "b"); List<Object> o = Arrays.asList(new Object[] {"a"}); o.set(0, 1);',
    ],
  ])("keeps types and names: %s %s", inlines);

  test.each([
    ["boolean m(int x) { return x != n; }", "p(!«»m(k));", "p(k == n);"],
    ["boolean m(double x) { return x < n; }", "p(!«»m(Double.NaN));", "p(!(Double.NaN < n));"],
    ["void m(boolean b) { p(!b); }", "«»m(k > 0); m(!c);", "p(k <= 0); p(c);"],
    ["void m(boolean b) {\n    if (!b) return;\n    f();\n}", "«»m(k > 0);", "if (k > 0) f();"],
    ['void m(String s) { p(n + "<" + s + ">", "\\0" + s); }', '«»m("1");', 'p(n + "<1>", "\\0" + "1");'],
    ["int m(int x) {\n    f();\n    if (x > 0) return 1;\n    return 0;\n}", "«»m(g());", "g(); f();"],
    [
      "int m(int x) { return x * x + x; }",
      "p(«»m(Math.abs(k)));",
      "p(Math.abs(k) * Math.abs(k) + Math.abs(k));",
    ],
    [SIGN, "this.n = «»m(k); p(n);", "if (k < 0) { f(); this.n = -1; } else { this.n = g(); } p(n);"],
    ["int m() { f(); return n; }", "// Show it.\np(«»m());", "// Show it. f(); p(n);"],
    ["void m(A a) { a.h(); a.n++; }\nvoid h() { f(); }", "«»m(this);", "h(); this.n++;"],
    [
      "static class B { B(int... a) {} }\nB m(int... a) { return new B(a); }",
      "B b = «»m(1, k);",
      "B b = new B(1, k);",
    ],
    [
      FIND.replace("-1", "x - 1"),
      "int[] v = {7};\nint at = «»m(v, k);\np(at);",
      "int[] v = {7}; int at = k - 1; for (int i = 0; i < v.length; i++) { if (v[i] == k) { at = i; break; } } p(at);",
    ],
    [
      "void m(int x) {\n    f();\n    while (true) {\n        for (;;) if (x++ > 8) return;\n    }\n}",
      "«»m(k);",
      "int x = k; f(); m: while (true) { for (;;) if (x++ > 8) break m; }",
    ],
    [
      "static boolean m(Object o) { return o.equals(o); }",
      "new Object() { void go() { p(«»m(this)); } }.go();",
      "new Object() { void go() { p(this.equals(this)); } }.go();",
    ],
    [SIGN.replace("g()", "x"), "k = «»m(k); p(k);", "if (k < 0) { f(); k = -1; } p(k);"],
  ])("reads as if written there: %s %s", inlines);

  test.each([
    ["void m(int x) {\n    if (x < 0) return;\n    f();\n}", "«»m(k);\ng();", "if (k >= 0) f(); g();"],
    [
      "void m(int x) {\n    if (x < 0) return;\n    f();\n}",
      "if (c) «»m(k);\nelse g();",
      "if (c) { if (k >= 0) f(); } else g();",
    ],
    [
      "void m(Object o) {\n    if (!(o instanceof Integer i)) {\n        return;\n    }\n    p(i);\n}",
      "Object v = k; «»m(v);",
      "Object v = k; if (v instanceof Integer i) { p(i); }",
    ],
    [
      SIGN,
      "final long r = «»m(k); p(r);",
      "final long r; if (k < 0) { f(); r = -1; } else { r = g(); } p(r);",
    ],
    [SIGN, "k = «»m(k); p(k);", "if (k < 0) { f(); k = -1; } else { k = g(); } p(k);"],
    [SIGN, "p(«»m(k));", "int result; if (k < 0) { f(); result = -1; } else { result = g(); } p(result);"],
    [SIGN, "«»m(k);", "if (k < 0) { f(); } else { g(); }"],
    [
      SIGN,
      "IntSupplier s = () -> «»m(k); p(s.getAsInt());",
      "IntSupplier s = () -> { if (k < 0) { f(); return -1; } return g(); }; p(s.getAsInt());",
    ],
    [
      FIND,
      "int[] v = {7};\nint at = «»m(v, k);\np(at);",
      "int[] v = {7}; int at = -1; for (int i = 0; i < v.length; i++) { if (v[i] == k) { at = i; break; } } p(at);",
    ],
    [
      "int m(int x) {\n    if (x < 0) return 0;\n    return x;\n}",
      "p(«»m(k) + 1);",
      "p((k < 0 ? 0 : k) + 1);",
    ],
    [
      "boolean m(int x) {\n    if (x < 0) return false;\n    return x < n;\n}",
      "while («»m(k)) k--;",
      "while (k >= 0 && k < n) k--;",
    ],
    [
      "void m(int x) {\n    for (int i = 0; i < 2; i++) {\n        if (i > x) return;\n    }\n    f();\n}",
      "«»m(k);\ng();",
      "m: { for (int i = 0; i < 2; i++) { if (i > k) break m; } f(); } g();",
    ],
    [
      "int m(int x) {\n    switch (x) {\n        case 7:\n            return f();\n        default:\n            return 0;\n    }\n}",
      "int r = «»m(k);\np(r);",
      "int r; switch (k) { case 7: r = f(); break; default: r = 0; break; } p(r);",
    ],
    [
      "int m(int x) {\n    try {\n        return 1 / x;\n    } catch (Exception e) {\n        return 0;\n    }\n}",
      "final int r = «»m(k);\np(r);",
      "int result; try { result = 1 / k; } catch (Exception e) { result = 0; } final int r = result; p(r);",
    ],
    [
      "void m(int x) {\n    if (x < 0) {\n        f();\n        return;\n    }\n    g();\n}",
      "Runnable r = () -> «»m(k); r.run();",
      "Runnable r = () -> { if (k < 0) { f(); } else { g(); } }; r.run();",
    ],
    [
      "void m(int x) {\n    if (x < 0) {\n        return;\n    }\n    if (x > 5) return;\n    f();\n}",
      "«»m(k);",
      "if (k >= 0) { if (k <= 5) f(); }",
    ],
    [
      "int m(int x) {\n    if (x < 0) return f();\n    if (x > 5) return g();\n    int y = x * 2;\n    return y;\n}",
      "int r = «»m(k);\np(r);",
      "int r; if (k < 0) r = f(); else if (k > 5) { r = g(); } else { int y = k * 2; r = y; } p(r);",
    ],
    ["void m() {}", "if (c) «»m(); else f();", "if (c) { } else f();"],
  ])("does not return from the caller: %s %s", inlines);

  test.each([
    [
      "synchronized void m() { n++; }",
      "A a = new A(); a.«»m(); p(a.n);",
      "A a = new A(); synchronized (a) { a.n++; } p(a.n);",
    ],
    [
      "static synchronized int m() { return f(); }",
      "int r = «»m(); p(r);",
      "int r; synchronized (A.class) { r = f(); } p(r);",
    ],
    [
      "void m() { new Object() { void go() { n++; p(A.this.n, this.equals(A.this)); } }.go(); }",
      "A a = new A(); a.«»m();",
      "A a = new A(); new Object() { void go() { a.n++; p(a.n, this.equals(a)); } }.go();",
    ],
    [
      "int m() { return n * n; }\nA next() { f(); return this; }",
      "p(next().«»m());",
      "A a = next(); p(a.n * a.n);",
    ],
    [
      "class In { int v = n; }\nIn m() { return new In(); }",
      "A a = new A(); a.n = 9; p(a.«»m().v);",
      "A a = new A(); a.n = 9; p(a.new In().v);",
    ],
    [
      "static class B { private int v = 1; int m() { return v; } }\nstatic class C extends B { int v = 2; }",
      "C o = new C(); p(o.«»m());",
      "C o = new C(); p(((B) o).v);",
    ],
    [
      "final int m() { return n; }",
      "n = 9; new A() { void go() { p(«»m()); } }.go();",
      "n = 9; new A() { void go() { p(this.n); } }.go();",
    ],
    [
      "int m() { return 1; }",
      "A a = c ? this : null;\ntry {\n    p(a.«»m());\n} catch (NullPointerException e) {\n    f();\n}",
      "A a = c ? this : null; try { Objects.requireNonNull(a); p(1); } catch (NullPointerException e) { f(); }",
    ],
    ["int m() { return super.equals(this) ? 1 : 0; }", "p(«»m());", "p(super.equals(this) ? 1 : 0);"],
    [
      "static class B { int v; final int m() { return v * v; } }\nstatic class C extends B {}",
      "p(new C().«»m());",
      "C c2 = new C(); p(c2.v * c2.v);",
    ],
  ])("keeps the receiver: %s %s", inlines);

  const MAYBE = "A a = k < 99 ? this : null;";
  test.each([
    ["void m() { f(); n++; }", "a.«»m();", "Objects.requireNonNull(a); f(); a.n++;"],
    ["void m() { n = f(); }", "a.«»m();", "Objects.requireNonNull(a); a.n = f();"],
    ["void m(int x) { if (x > 0) n++; }", "a.«»m(k);", "Objects.requireNonNull(a); if (k > 0) a.n++;"],
    ["void m() { int v = calls; n = v; f(); }", "a.«»m();", "int v = calls; a.n = v; f();"],
    ["int m(int x) { return x > 0 ? n : -n; }", "p(a.«»m(k));", "p(k > 0 ? a.n : -a.n);"],
    ["void m() { f(); n++; }", "if (a != null) { a.«»m(); }", "if (a != null) { f(); a.n++; }"],
    [
      "int m(int x) { return n + x; }",
      "try { p(a.«»m(f())); } catch (RuntimeException e) {}",
      "try { int x = f(); p(a.n + x); } catch (RuntimeException e) {}",
    ],
  ])("fails on a null receiver before anything shows: %s %s", (members, before, after) =>
    inlines(members, `${MAYBE} ${before}`, `${MAYBE} ${after}`),
  );

  test.each([
    ["void m() {}\nclass B extends A { void m() { f(); } }", "«»m();", "overridden in `B`"],
    [
      "<T> void m(List<T> l) { T t = l.get(0); l.set(0, t); }",
      "List<?> w = new ArrayList<>(List.of(1)); «»m(w);",
      "cannot be written",
    ],
    ["boolean m(int x) { return x > 0 || n > 0; }", `${MAYBE} p(c && a.«»m(k));`, "receiver is null"],
    ["native void m();", "if (k > 99) «»m();", "native"],
    ["interface I { void m(); }", "I i = () -> {}; i.«»m();", "abstract"],
    ["int m() { return super.hashCode(); }", "new A().«»m();", "`super`"],
    [SIGN, "p(c && «»m(k) > 0);", /takes a statement.*depends on/],
    [SIGN, "while (k < 0 && «»m(k) > 0) f();", "takes a statement"],
    ["void m() throws IOException {}", "try { «»m(); } catch (IOException e) {}", "IOException"],
    [
      '@SuppressWarnings("unchecked") <T> int m(T t) { T[] a = (T[]) new Object[1]; return a.length; }',
      'p(«»m(""));',
      "unchecked cast",
    ],
    ["<T extends Number> T m(Object o) { return (T) o; }", "this.<Integer>«»m(1.0);", "unchecked cast"],
    [
      "static int m() { return 1; }\nstatic int w = A.V;\nstatic final int V = «»m();",
      "p(w);",
      "before it is set",
    ],
    ["static int m() { return 1; }\nstatic final int V = «»m();", 'p(V + "" == "1");', "`==` can tell"],
    [
      "static int m() { return 1; }\nstatic class Z { static final int V = «»m(); static { f(); } }",
      "p(Z.V);",
      "static initializers",
    ],
    [
      "static int m() { return 1; }\nstatic int w = v();\nstatic final int V = «»m();\nstatic int v() { return V; }",
      "p(w);",
      "before it is set",
    ],
    [
      "static int m() { return 1; }\nclass X { X() { show(); } void show() {} }\nclass Y extends X { final int v = «»m(); void show() { p(v); } }",
      "new Y();",
      "before it is set",
    ],
    ["int m() { try { return 1; } finally { return 2; } }", "p(«»m());", "finally"],
  ])("refuses %s %s", (members, before, reason) =>
    checkRefused(inlineMethod, program(before, members), reason),
  );

  test.each([
    ["!c && k > 0", "if (n > 0 && (c || k <= 0)) f();"],
    ["k != 0 && c", "if (n > 0 && (k == 0 || !c)) f();"],
    ["k == 1 || (k > 2 && !c)", "if (n > 0 && k != 1 && (k <= 2 || c)) f();"],
    ["c && k > 0.5", "if (n > 0 && !(c && k > 0.5)) f();"],
  ])("negates the argument %s in the form with fewer `!`", (argument, after) =>
    inlines("void m(boolean ok) { if (n > 0 && !ok) f(); }", `«»m(${argument});`, after),
  );

  test.each([
    ["if (a == null) return false; return a.isEmpty();", "p(s == null || !s.isEmpty());"],
    ["if (a == null) return true; return a.length() > 2;", "p(s != null && s.length() <= 2);"],
    ["if (a == null) return false; return true;", "p(s == null);"],
    ['if (a == null) return a == ""; return a.isEmpty();', 'p(!(s == null ? s == "" : s.isEmpty()));'],
  ])("turns guards round under `!`: %s", (body, after) =>
    inlines(
      `boolean m(String a) { ${body} }`,
      'String s = c ? "" : null; p(!«»m(s));',
      `String s = c ? "" : null; ${after}`,
    ),
  );

  test.each([
    [
      "RuntimeException m(int a) { if (a < 0) { f(); return new ArithmeticException(); } return new RuntimeException(); }",
      "if (k < 0) { f(); throw new ArithmeticException(); } throw new RuntimeException();",
    ],
    [
      "Exception m(int a) { if (a < 0) { f(); return new IOException(); } return new EOFException(); }",
      "Exception result; if (k < 0) { f(); result = new IOException(); } else { result = new EOFException(); } throw result;",
    ],
    [
      "Error m(int a) { try { return new Error(); } catch (Error e) { return new AssertionError(a); } }",
      "Error result; try { result = new Error(); } catch (Error e) { result = new AssertionError(k); } throw result;",
    ],
  ])("throws each result in its place, unless that would show: %s", (method, after) =>
    inlines(
      method,
      "try { throw «»m(k); } catch (Throwable t) { p(t); }",
      `try { ${after} } catch (Throwable t) { p(t); }`,
    ),
  );

  test.each([
    [
      "int m() { int x = f(); p(x); return x; }",
      "final int v = «»m(); p(v);",
      "final int v = f(); p(v); p(v);",
    ],
    [
      "int m() { int x = 65; p(n > 0 ? x : 'a'); return x; }",
      "final int v = «»m(); p(v);",
      "int x = 65; p(n > 0 ? x : 'a'); final int v = x; p(v);",
    ],
    [
      "int m() { final int x = 65; f(); return x; }",
      "int v = «»m(); p(c ? v : 'a');",
      "final int x = 65; f(); int v = x; p(c ? v : 'a');",
    ],
  ])("makes a returned local the final variable, but no constant: %s", inlines);

  test.each([
    ["boolean m(Boolean a) { if (!a) return false; return true; }", "b", "!b ? false : true"],
    ["boolean m(boolean a) { if (a) return true; return false; }", "b", "b ? true : false"],
    ["boolean m(boolean a) { if (a) return true; return false; }", "c", "c"],
  ])("still unboxes a test that decides between literals: %s %s", (method, argument, after) => {
    const using = (value) =>
      `Boolean b = c ? true : null; try { Object o = ${value}; p(o); } catch (RuntimeException e) { f(); }`;
    return inlines(method, using(`«»m(${argument})`), using(after));
  });

  it("keeps the name of a loop's variable at each call", () =>
    inlines(
      "void m(int[] a) { for (int x : a) p(x); }",
      "int[] t = {k}; «»m(t); m(t);",
      "int[] t = {k}; for (int x : t) p(x); for (int x : t) p(x);",
    ));

  it("qualifies a field that is declared further down", async () => {
    const source = program("p(first);", "int m() { return later; }\nint first = «»m();\nint later = 1;");
    expect(await applyAction(inlineMethod, source)).toContain("int first = this.later;");
  });

  it("assigns no result before the class that it names is declared", async () => {
    const members =
      "int m() {\n    class L { static final int Z = 3; }\n    while (f() < 2) if (n > 5) return 1;\n    return L.Z;\n}";
    expect(await runAfter(inlineMethod, program("int r = «»m();\np(r);", members))).toContain("r = L.Z;");
  });

  it("refuses a statement before a constructor call", () =>
    checkRefused(
      inlineMethod,
      "class A { A(int x) {} A() { this(«»m()); } static int m() { int v = 1; return v; } }",
      "takes a statement",
    ));

  it("refuses an enum's static field in its constructor", () =>
    checkRefused(
      inlineMethod,
      "enum E { X; static int n; E() { «»m(); } static void m() { n++; } }",
      "constants of `E` are built",
    ));

  it("keeps a link of a chain on its line", async () => {
    const source = program(
      "h(1)\n        .«»m()\n        .h(3);",
      "A h(int x) { return this; }\nA m() { return h(2); }",
    );
    expect(await applyAction(inlineMethod, source)).toMatch(/h\(1\)\n {16}\.h\(2\)\n {16}\.h\(3\);/);
  });
});

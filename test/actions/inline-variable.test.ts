import { describe, expect, it, test } from "vitest";
import { inlineVariable } from "../../server/src/actions/inline/variable.ts";
import { applyAction, checkAction, checkNotOffered, checkRefused } from "../support/actions.ts";
import { program, runAfter } from "./inlining.ts";

const inlines = async (before: string, after: string) =>
  expect(await runAfter(inlineVariable, program(before))).toBe(after);

describe("inline variable", () => {
  test.each([
    ["int «»v = k - 1; p(n - v, v);", "p(n - (k - 1), k - 1);"],
    ['int v = 1 + 2; p("s" + «»v);', 'p("s" + (1 + 2));'],
    ["«int v = -k;» p(-v, (Integer) v);", "p(-(-k), (Integer) (-k));"],
    ['Object o = "s"; String «»v = (String) o; p(v.trim());', 'Object o = "s"; p(((String) o).trim());'],
    ["long «»a[] = {1}, b = 2; p(a.length, b);", "long b = 2; p(new long[] {1}.length, b);"],
    ["int «»v; v = f(); p(v);", "p(f());"],
    ["int «»v = f() + 1;", "f();"],
    ["for (int i = 0, «»v = k / 2; i < v; i++) p(i);", "for (int i = 0; i < k / 2; i++) p(i);"],
    ["int «»v = n; { int n = 0; p(v, n); }", "{ int n = 0; p(this.n, n); }"],
    ["final int «»v = 7; switch (k) { case v: f(); }", "switch (k) { case 7: f(); }"],
    ["int «»v = /* ms */ 5; // cap\np(v);", "p(/* ms */ 5); // cap"],
    ["int «»v = k // why\n    + 1;\np(v);", "p(k // why + 1);"],
    [
      "IntUnaryOperator «»v = x -> x + 1; int x = 2; p(v.applyAsInt(x));",
      "int x = 2; p(((IntUnaryOperator) x2 -> x2 + 1).applyAsInt(x));",
    ],
    [
      "Object «»v = this; new Object() { void go() { p(v instanceof A); } }.go();",
      "new Object() { void go() { p(A.this instanceof A); } }.go();",
    ],
  ])("moves the value: %s", inlines);

  test.each([
    ["double «»v = 1; p(v / 2);", "p(1.0 / 2);"],
    ["double «»v = k; p(v / 2, v / 2.0);", "p((double) k / 2, k / 2.0);"],
    ["double «»v = k; p(v == 0, v < n, v < 1L << 60);", "p(k == 0, k < n, (double) k < 1L << 60);"],
    ["float «»v = (short) k; p(v == n);", "p((float) (short) k == n);"],
    [
      'Object o = "s"; if (o instanceof String) { String «»v = (String) o; Object w = v; p(w, v, v.length()); }',
      'Object o = "s"; if (o instanceof String) { Object w = o; p(w, o, ((String) o).length()); }',
    ],
    [
      "Object o = new char[] {65}; if (o instanceof char[]) { var «»v = (char[]) o; p(String.valueOf(v)); }",
      "Object o = new char[] {65}; if (o instanceof char[]) { p(String.valueOf((char[]) o)); }",
    ],
    ['Object o = "s"; String «»v = (String) o; p(v);', 'Object o = "s"; p((String) o);'],
    ["long «»v = 100000; p(v * v, 1 << v, v << 40);", "p(100000L * 100000, 1 << 100000, 100000L << 40);"],
    ["long «»v = 0xFFFFFFFF; p(v);", "p((long) 0xFFFFFFFF);"],
    ["float «»v = 16777217; double d = v; p(d);", "double d = 16777217f; p(d);"],
    ["byte «»v = 1; byte b = v; p(v, b);", "byte b = 1; p((byte) 1, b);"],
    ['char «»v = 65; p("" + v, v + 1);', 'p("" + (char) 65, 65 + 1);'],
    ["Long «»v = 1L; p(v.hashCode(), v + 1);", "p(((Long) 1L).hashCode(), 1L + 1);"],
    ["Byte «»v = 1; p(v.intValue());", "p(((Byte) (byte) 1).intValue());"],
    ["Integer w = 1000, x = 1000; int «»v = w; p(v == x);", "Integer w = 1000, x = 1000; p((int) w == x);"],
    ["Object «»v = 1; p(c ? v : 2.0);", "p(c ? (Object) 1 : 2.0);"],
    ["long «»v = 1; var w = v; p(w);", "var w = 1L; p(w);"],
    ["long «»v = 1; p(Long.toString(v), Math.max(v, 2));", "p(Long.toString(1), Math.max(1L, 2));"],
    [
      "List<Integer> l = new ArrayList<>(List.of(1, 0)); Integer «»v = 0; l.remove(v); p(l);",
      "List<Integer> l = new ArrayList<>(List.of(1, 0)); l.remove((Integer) 0); p(l);",
    ],
    ["Object «»v = null; p(String.valueOf(v));", "p(String.valueOf((Object) null));"],
    ['String[] s = {"a"}; Object «»v = s; p(v);', 'String[] s = {"a"}; p((Object) s);'],
    ['String «»v = null; p(v + 1, "a" + v);', 'p((String) null + 1, "a" + null);'],
    [
      'Object «»v = "s"; p(v instanceof Integer, v.hashCode());',
      'p((Object) "s" instanceof Integer, "s".hashCode());',
    ],
    ["Runnable «»v = () -> f(); p(v != null);", "p(((Runnable) () -> f()) != null);"],
    [
      "Object «»v = (IntSupplier) () -> 1; p(v instanceof Serializable);",
      "p(((Object) (IntSupplier) () -> 1) instanceof Serializable);",
    ],
    [
      'Object «»v = "a"; List l = Arrays.asList(v); l.set(0, 1);',
      'List l = Arrays.asList((Object) "a"); l.set(0, 1);',
    ],
    [
      "Object[] «»v = new Integer[] {1}; p(c ? v[0] : 2.0);",
      "p(c ? ((Object[]) new Integer[] {1})[0] : 2.0);",
    ],
    ["Number «»v = 1; p(c ? Optional.of(v).get() : 2.0);", "p(c ? Optional.of((Number) 1).get() : 2.0);"],
    [
      'CharSequence «»v = "a"; p(v.getClass() == StringBuilder.class, v.getClass().getName());',
      'p(((CharSequence) "a").getClass() == StringBuilder.class, "a".getClass().getName());',
    ],
    [
      "class B { Object k() { return 1; } } class C extends B { Integer k() { return 1; } } B «»v = new C(); p(c ? v.k() : 2.0);",
      "class B { Object k() { return 1; } } class C extends B { Integer k() { return 1; } } p(c ? ((B) new C()).k() : 2.0);",
    ],
    [
      'var h = java.lang.invoke.MethodHandles.constant(Object.class, "a"); try { Object «»v = h.invokeExact(); p((String) v); } catch (Throwable e) { p(0); }',
      'var h = java.lang.invoke.MethodHandles.constant(Object.class, "a"); try { p((String) (Object) h.invokeExact()); } catch (Throwable e) { p(0); }',
    ],
    ["int[] «»v = {1}; p(Arrays.toString(v));", "p(Arrays.toString(new int[] {1}));"],
    ["Runnable «»v = () -> f(); v.run();", "((Runnable) () -> f()).run();"],
    ["Runnable «»v = () -> f(); new Thread(v).run();", "new Thread(() -> f()).run();"],
    [
      'Function<String, Integer> «»v = s -> s.length(); p(Optional.of("a").map(v));',
      'p(Optional.of("a").map(s -> s.length()));',
    ],
    [
      "List<String> «»v = List.of(); for (String s : v) p(s.trim());",
      "for (String s : List.<String>of()) p(s.trim());",
    ],
    [
      "List<String> «»v = new ArrayList<>(); for (String s : v) p(s);",
      "for (String s : new ArrayList<String>()) p(s);",
    ],
    [
      "List<String> «»v = new ArrayList<>(); Collection<String> w = v; p(w);",
      "Collection<String> w = new ArrayList<>(); p(w);",
    ],
    ["List<Object> «»v = Arrays.asList(1); v.set(0, c);", "Arrays.<Object>asList(1).set(0, c);"],
    ["List «»v = new ArrayList<String>(); p(v.add(1));", "p(((List) new ArrayList<String>()).add(1));"],
    [
      'Object «»v = switch (k) { case 7 -> 1; default -> 2.0; }; p("" + v);',
      'p("" + switch (k) { case 7 -> (Object) 1; default -> (Object) 2.0; });',
    ],
    [
      "IntSupplier «»v = c ? () -> 1 : () -> 2; p(v.getAsInt());",
      "p((c ? (IntSupplier) () -> 1 : (IntSupplier) () -> 2).getAsInt());",
    ],
  ])("keeps the type: %s", inlines);

  test.each([
    ["int «»v = f(); p(v, v);", "side effects"],
    ["A «»v = new A(); p(v == v);", "new object"],
    ["int «»v = f(); for (int i = 0; i < 2; i++) p(v);", "each turn"],
    ["int «»v = f(); Runnable r = () -> p(v);", "lambda"],
    ["int «»v = f(); if (c) p(v);", "only after"],
    ["int «»v = n; n++; p(v);", "changes `n`"],
    ["int «»v = f(); g(); p(v);", "other order"],
    ["int «»v = 1 / k; try { p(v); } catch (Exception e) {}", "throw inside"],
    ["int «»v = n; synchronized (this) { p(v); }", "synchronized"],
    ["int «»v = 1; v++; p(v);", /assigned again on line \d+/],
    ["for (int i = 0; i < 2; i++) { int «»v = i; Runnable r = () -> p(v); }", "lambda"],
    ['try (Reader «»v = new StringReader("")) { v.read(); }', "resource"],
    ['Reader «»v = new StringReader(""); try (v) {}', "resource"],
    ["boolean «»v = false; while (v) f();", "constant"],
    ["int «»v = 65; p(c ? 'x' : v);", "type of the conditional"],
    ['String «»v = "a"; p(v + "b" == "ab");', "constant"],
    ["int «»v = 65; final int w = v; p(c ? 'x' : w);", "type of the conditional"],
    ["Integer «»v = 1000; p(v == v);", "identity"],
    ["var «»v = Optional.of(k); p(v == v);", "identity"],
    ['String «»v = "" + new Object(); p(v.equals(v));', "side effects"],
    ["int «»v = new A().hashCode(); p(v - v);", "side effects"],
    ["var «»v = java.math.BigDecimal.valueOf(k); p(v == v);", "identity"],
    ["int «»v = 1; switch ((Object) k) { case Integer i when v > 5 -> f(); default -> g(); }", "guard"],
    [
      'Map<File, A> m = new IdentityHashMap<>(); var «»v = new File("a"); m.put(v, this); p(m.get(v));',
      "new object",
    ],
    ["int «»v; if (c) v = 1; else v = 2; p(v);", "assigned again"],
  ])("refuses %s", (before, reason) => checkRefused(inlineVariable, program(before), reason));

  const MEMBERS = `
    private int fixed;
    private int late = 1;
    A() { fixed = 4; }
    Runnable bump = () -> late++;
    Map<String, A> peers = new HashMap<>(Map.of("a", this));
    A peer(String key) { if (key.isEmpty()) throw new IllegalStateException(); return peers.get(key); }
    A peerOrNew(String key) { A found = peers.get(key); if (found == null) found = new A(); return found; }
    static int bumped(char[] text) { text[0]++; return 0; }
    String lastKey() { String last = ""; for (var i = peers.keySet().iterator(); i.hasNext(); ) last = i.next(); return last; }
    interface Source { int size(); int next(); int stub(); }
    static class Counter implements Source {
        int count;
        public int size() { return count; }
        public int next() { return count++; }
        public int stub() { return 0; }
    }
    class Inner { Inner(int size) {} }
    BitSet bits() { return new BitSet() { public int cardinality() { return n++; } }; }
    Source source() { return new Counter(); }
    public static class Named {
        private final int id = calls;
        public int id() { return id; }
        public int hook() { return 0; }
    }`;

  test.each([
    ["int «»v = fixed; bump.run(); p(v);", "bump.run(); p(fixed);"],
    ['A «»v = peer("a"); p(v.equals(v));', 'p(peer("a").equals(peer("a")));'],
    ["Source s = source(); int «»v = s.size(); p(v, v);", "Source s = source(); p(s.size(), s.size());"],
    [
      "Named o = new Named(); Named q = o; int «»v = q.id(); bump.run(); p(v);",
      "Named o = new Named(); Named q = o; bump.run(); p(q.id());",
    ],
    ['String[] «»v = "a b".split(" "); p(v[0], v[1]);', 'p("a b".split(" ")[0], "a b".split(" ")[1]);'],
    [
      'char[] «»v = "ab".toCharArray(); p(String.valueOf(v, 0, v.length));',
      'p(String.valueOf("ab".toCharArray(), 0, "ab".toCharArray().length));',
    ],
    ["int «»v = n; if (c) { n++; return; } p(v);", "if (c) { n++; return; } p(n);"],
    ["int «»v = 9 / k; if (c) p(v); else p(-v);", "if (c) p(9 / k); else p(-(9 / k));"],
    [
      "String «»v = peers.keySet().iterator().next(); p(v, v);",
      "p(peers.keySet().iterator().next(), peers.keySet().iterator().next());",
    ],
    [
      'String «»v = System.getProperty("no"); p(v, v);',
      'p(System.getProperty("no"), System.getProperty("no"));',
    ],
    [
      'char[] «»v = "ab".toCharArray(); p(v[0]); p(bumped(v));',
      'p("ab".toCharArray()[0]); p(bumped("ab".toCharArray()));',
    ],
    [
      "IntUnaryOperator «»v = x -> x + f(); p(v.applyAsInt(1), v.applyAsInt(2));",
      "p(((IntUnaryOperator) x -> x + f()).applyAsInt(1), ((IntUnaryOperator) x -> x + f()).applyAsInt(2));",
    ],
    [
      "Counter a = new Counter(), b = new Counter(); int «»v = a.size(); b.next(); p(v);",
      "Counter a = new Counter(), b = new Counter(); b.next(); p(a.size());",
    ],
    ["String «»v = lastKey(); p(v, v);", "p(lastKey(), lastKey());"],
    ["int «»v = f(); v = v * 2; v++; p(v);", "int v = f() * 2; v++; p(v);"],
    ["long «»v = k, w = 1; p(v); v = 2; p(v, w);", "long w = 1; p((long) k); long v = 2; p(v, w);"],
  ])("sees that nothing changes: %s", async (before, after) =>
    expect(await runAfter(inlineVariable, program(before, MEMBERS))).toBe(after),
  );

  test.each([
    ["int «»v = late; bump.run(); p(v);", "may change"],
    ['A «»v = peerOrNew("b"); p(v.equals(v));', "new object"],
    ["Source s = source(); int «»v = s.next(); p(v, v);", "side effects"],
    ["Source s = source(); int «»v = s.stub(); p(v, v);", "side effects"],
    ["Source s = source(); int «»v = s.size(); s.next(); p(v);", "may change"],
    ["Named o = new Named(); Named q = o; int «»v = q.hook(); bump.run(); p(v);", "may change"],
    ['char[] «»v = "ab".toCharArray(); v[0]++; p(v[0]);', "new object"],
    ['char[] «»v = "ab".toCharArray(); Arrays.fill(v, (char) 65); p(v[0]);', "new object"],
    ['String[] «»v = "a b".split(" "); p(v[0] == v[0]);', "new object"],
    ['char[] «»v = "ab".toCharArray(); for (int i = 0; i < v.length; i++) p(v[i]);', "new object"],
    ['var «»v = java.util.regex.Pattern.compile("a").matcher("a"); v.find(); p(v.group());', "new object"],
    ["int «»v = n; if (c) { n++; if (k > 9) return; } p(v);", "changes `n`"],
    ["int «»v = n; try { if (c) { n++; throw new Error(); } } catch (Error e) { p(v); }", "changes `n`"],
    ["int «»v = n; for (int i = 0; i < 2; i++) { if (i == 0) { n++; continue; } p(v); }", "changes `n`"],
    ["int «»v = 9 / k; if (c) p(v); else if (k > 0) p(v);", "only after"],
    ["int «»v = 9 / k; if (c) p(v); else { f(); p(v); }", "only after"],
    ["var i = peers.keySet().iterator(); String «»v = i.next(); p(v, v);", "side effects"],
    ['String «»v = System.getProperty("no"); System.setProperty("no", "1"); p(v);', "may change"],
    ["var b = java.nio.CharBuffer.allocate(2); int «»v = b.position(); b.position(1); p(v);", "may change"],
    ["int «»v = 1; p(v); if (c) v = 2; p(v);", "assigned again"],
    ["int «»v = 1; v = v++ + 1; p(v);", "assigned again"],
    ['char[] «»v = "ab".toCharArray(); p(v[bumped(v)]);', "new object"],
    ["var i = List.of(1, 2).iterator(); int «»v = i.next(); i.next(); p(v);", "other order"],
    ["var i = List.of(1).iterator(); boolean «»v = i.hasNext(); i.next(); p(v);", "changes `i`"],
    ["Counter a = new Counter(), b = a; int «»v = a.size(); b.next(); p(v);", "changes `count`"],
    ["int «»v = 1; v = 2; p(v);", "assigned again"],
    ['A o = peers.get("b"); int «»v = f(); p(o.new Inner(v));', "can throw"],
    ["BitSet b = bits(); int «»v = b.cardinality(); p(v, v);", "side effects"],
    ["@Deprecated int «»v = 1; p(v); v = 2; p(v);", "assigned again"],
    ["var «»v = 1L; p(v); v = 2; p(v);", "assigned again"],
  ])("sees what does change: %s", (before, reason) =>
    checkRefused(inlineVariable, program(before, MEMBERS), reason),
  );

  it("refuses what it cannot know", async () => {
    await checkRefused(inlineVariable, "class A { void m() { long «»v = lib.get(); m(v); } }", "lib", {
      compiles: false,
    });
    await checkRefused(
      inlineVariable,
      "class A { int m() { int «»v = 1; v +; return v; } }",
      "syntax error",
      { compiles: false },
    );
  });

  it("is not offered for a parameter or a field", async () => {
    await checkNotOffered(inlineVariable, program("p(«»k);"));
    await checkNotOffered(inlineVariable, program("p(«»n);"));
  });

  it("keeps a comment that goes on in the next line in one piece", () =>
    checkAction(
      inlineVariable,
      `
      class A {
          int m(int seconds) {
              int «»millis = seconds * 1000; // rounded down,
                                           // as the clock does
              return millis;
          }
      }`,
      `
      class A {
          int m(int seconds) {
              return seconds * 1000; // rounded down,
                                     // as the clock does
          }
      }`,
    ));

  it("keeps an unchecked cast silenced", () =>
    checkAction(
      inlineVariable,
      `
      class A {
          <T> T m(Object any) {
              @SuppressWarnings("unchecked")
              T «»typed = (T) any;
              return typed;
          }
      }`,
      `
      class A {
          @SuppressWarnings("unchecked")
          <T> T m(Object any) {
              return (T) any;
          }
      }`,
    ));

  it("keeps the value of a text block", async () => {
    const source = program('String «»v = """\n    n // {\n    """;\nif (c) {\n    p(v);\n}');
    expect(await applyAction(inlineVariable, source)).toContain('p("""');
  });

  it("removes the import that only the declaration needed", () =>
    checkAction(
      inlineVariable,
      `
      import java.util.ArrayList;
      import java.util.List;

      class A {
          int m(ArrayList<String> all) {
              List<String> «»v = all;
              return v.size();
          }
      }`,
      `
      import java.util.ArrayList;

      class A {
          int m(ArrayList<String> all) {
              return all.size();
          }
      }`,
    ));
});

import { describe } from "vitest";
import { checkMoves, YES } from "./effects-cases.ts";

describe("what cannot throw", () => {
  checkMoves(
    `A peer;
     static int lenient(String x) { try { return Integer.parseInt(x); } catch (NumberFormatException e) { return 0; } }
     static int strict(String x) { try { return Integer.parseInt(x); } catch (IllegalStateException e) { return 0; } }
     static int size(String x) { return x.length(); }
     static int sizes(String x, String y) { return size(y); }
     static int sizeOfLast(String x, String y) { x = y; return x.length(); }
     static int read() throws java.io.IOException { throw new java.io.IOException(); }`,
    [
      ["if (k > 0) { int v = «9 / k»; if (c) p(‹v›); }", YES],
      ["if (k >= 0) { int v = «9 / k»; if (c) p(‹v›); }", "only after"],
      ["if (k == 0) return; k--; int v = «9 / k»; if (c) p(‹v›);", "only after"],
      ["p(8 % k); int v = «9 / k»; if (c) p(‹v›);", YES],
      ["p(8.0 / k); int v = «9 / k»; if (c) p(‹v›);", "only after"],
      ["if (k >= 0 && k < a.length) { int v = «a[k]»; if (c) p(‹v›); }", YES],
      ["if (k < a.length) { int v = «a[k]»; if (c) p(‹v›); }", "only after"],
      ["for (int i = 0; i < s.length(); i++) { char v = «s.charAt(i)»; if (c) p(‹v›); }", YES],
      ["for (int i = 0; i < s.length(); i++) { i++; char v = «s.charAt(i)»; if (c) p(‹v›); }", "only after"],
      ["p(a[k]); int v = «a[k]»; if (c) p(‹v›);", YES],
      ["k = a[k]; int v = «a[k]»; if (c) p(‹v›);", "only after"],
      ["k = 8 / k; int v = «9 / k»; if (c) p(‹v›);", "only after"],
      ["p(a[k]); k++; int v = «a[k]»; if (c) p(‹v›);", "only after"],
      ["p(a[k]); a = new int[0]; int v = «a[k]»; if (c) p(‹v›);", "only after"],
      ["if (c) p(a[k]); p(a.length); int v = «a[k]»; if (c) p(‹v›);", "only after"],
      ["int[] b = {1, 2}; int v = «b[1]»; if (c) p(‹v›);", YES],
      ["int[] b = new int[2]; int v = «b[2]»; if (c) p(‹v›);", "only after"],
      ["if (a.length > 1) { int v = «a[1]»; if (c) p(‹v›); }", YES],
      ["if (a.length >= 1) { int v = «a[1]»; if (c) p(‹v›); }", "only after"],
      ["if (a.length != 2) return; int v = «a[1]»; if (c) p(‹v›);", YES],
      ["if (a.length == 2) return; int v = «a[1]»; if (c) p(‹v›);", "only after"],
      ["if (a.length == 0) return; int v = «a[0]»; if (c) p(‹v›);", YES],
      ["if (a.length == 0) return; int v = «a[1]»; if (c) p(‹v›);", "only after"],
      ["if (a.length > 1) { a = new int[k]; int v = «a[1]»; if (c) p(‹v›); }", "only after"],
      ["int len = s.length(); if (len == 2) { char v = «s.charAt(1)»; if (c) p(‹v›); }", YES],
      ["int len = s.length(); len++; if (len == 2) { char v = «s.charAt(1)»; if (c) p(‹v›); }", "only after"],
      [
        'int len = s.length(); s = ""; if (len == 2) { char v = «s.charAt(1)»; if (c) p(‹v›); }',
        "only after",
      ],
      ["if (s.isEmpty()) return; String v = «s.substring(1)»; if (c) p(‹v›);", YES],
      ["if (s.isEmpty()) return; String v = «s.substring(0, 2)»; if (c) p(‹v›);", "only after"],
      ["if (s.isEmpty()) { char v = «s.charAt(0)»; if (c) p(‹v›); }", "only after"],
      ["int i = s.indexOf('='); String v = «s.substring(i + 1)»; if (c) p(‹v›);", YES],
      ["int i = s.indexOf('='); String v = «s.substring(0, i)»; if (c) p(‹v›);", "only after"],
      ["int i = s.indexOf('='); if (i < 0) return; String v = «s.substring(0, i)»; if (c) p(‹v›);", YES],
      ['int i = s.lastIndexOf(""); String v = «s.substring(i + 1)»; if (c) p(‹v›);', "only after"],
      ["int i = s.indexOf('='); s = \"\"; String v = «s.substring(i + 1)»; if (c) p(‹v›);", "only after"],
      ["int v = «peer == null ? 0 : peer.n»; if (c) p(‹v›);", YES],
      ["if (peer == null) return; it.next(); int v = «peer.n»; if (c) p(‹v›);", "only after"],
      ["if (other.peer == null) return; int v = «peer.n»; if (c) p(‹v›);", "only after"],
      ["if (peer != null) while (c) { int v = «peer.n»; if (c) p(‹v›); peer = null; }", "only after"],
      ['int v = «sizes(s, "y")»; if (c) p(‹v›);', YES],
      ['int v = «sizes("x", s)»; if (c) p(‹v›);', "only after"],
      ["if (s == null) return; int v = «size(s)»; if (c) p(‹v›);", YES],
      ['int v = «sizeOfLast("x", s)»; if (c) p(‹v›);', "only after"],
      ["if (k == 0) return; int v = «k-- / k»; log(); p(‹v›);", "can throw"],
      ["int v = «lenient(s)»; if (c) p(‹v›);", YES],
      ["int v = «strict(s)»; if (c) p(‹v›);", "only after"],
      ["int v = «a[0]»; try { p(‹v›, read()); } catch (java.io.IOException e) { }", YES],
      ["int v = «a[0]»; try { p(‹v›, read()); } catch (Exception e) { }", "throw inside"],
      [
        "int v = «a[0]»; try { p(‹v›, read()); } catch (java.io.IOException e) { } finally { }",
        "throw inside",
      ],
      ["int v = «read()»; try { p(‹v›, read()); } catch (java.io.IOException e) { }", "throw inside"],
    ],
  );
});

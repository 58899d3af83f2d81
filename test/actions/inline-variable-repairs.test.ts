import { describe, expect, it, test } from "vitest";
import { inlineVariable } from "../../server/src/actions/inline/variable.ts";
import { checkAction, checkRefused } from "../support/actions.ts";
import { program, runAfter } from "./inlining.ts";

const MEMBERS = `
    static class Order {
        int items;
        Order add(int count) { items += count; return this; }
        Order twice(int count) { return add(count).add(count); }
        Order copy() { return new Order(); }
        Order orCopy(boolean c) { if (c) return this; return copy(); }
        Object untyped() { items++; return this; }
    }
    static class Rush extends Order { Order add(int count) { return new Order(); } }
    Order order() { return new Rush(); }
    StringBuilder builder() { f(); return new StringBuilder(); }`;

const inlines = (title: RegExp) => async (before: string, after: string) =>
  expect(await runAfter(inlineVariable, program(before, MEMBERS), title)).toBe(after);
const refuses = (before: string, reason: string) =>
  checkRefused(inlineVariable, program(before, MEMBERS), reason);

describe("inlining a variable with the later ones that it cannot pass", () => {
  test.each([
    ["int «»a = f(); int b = g(); p(a, b);", "p(f(), g());"],
    ["int «»a = f(); int x = k; int b = g(); p(a, x, b);", "int x = k; p(f(), x, g());"],
    ["int «»a = f(); int b = g(); p(a + b, f());", "p(f() + g(), f());"],
    ["int «»a = n; int b = n++; p(a, b);", "p(n, n++);"],
    ["double «»a = f(); double b = g(); p(a / b);", "p((double) f() / g());"],
  ])("%s", inlines(/^Inline variables 'a' and 'b'$/));

  it("names all of them", () =>
    inlines(/^Inline variables 'a', 'b' and 'd'$/)(
      "int «»a = f(); int b = g(); int d = f(); p(a, b, d);",
      "p(f(), g(), f());",
    ));

  test.each([
    ["int «»a = f(); int b = g(); p(b, a);", "other order"],
    ["int «»a = f(); int b = g(); p(a, b, b);", "other order"],
    ["int «»a = f(); int b = g(); p(a, f(), b);", "other order"],
    ["int «»a = f(); int b = g(); p(a); p(b);", "other order"],
    ["int «»a = f(); int b = g(); p(a > 1 && b > 1);", "other order"],
    ["int «»a = f(); int b = g(), d = f(); p(a, b, d);", "other order"],
    ["int «»a = f(); int b = g(); b++; p(a, b);", "other order"],
    ["int «»a = f(); int b = g(); int d = f(); p(a, d, b);", "other order"],
    ["int «»a = f(); int b = f(); int d = f(); int e = f(); int h = f(); p(a, b, d, e, h);", "other order"],
  ])("refuses %s", refuses);

  it("keeps the comments of both in their order", () =>
    checkAction(
      inlineVariable,
      `
      class A {
          int m(java.util.Scanner in) {
              int «»width = in.nextInt(); // first
              int height = in.nextInt(); // second
              return width * height;
          }
      }`,
      `
      class A {
          int m(java.util.Scanner in) {
              // first
              // second
              return in.nextInt() * in.nextInt();
          }
      }`,
    ));
});

describe("inlining a builder as a chain of calls", () => {
  test.each([
    ["var «»v = new StringBuilder(); v.append(f()); p(v);", "p(new StringBuilder().append(f()));"],
    ["var «»v = builder(); v.append(g()); p(v.length());", "p(builder().append(g()).length());"],
    [
      "Order «»v = new Order(); v.add(f()).add(1); v.twice(g()); p(v.items);",
      "p(new Order() .add(f()).add(1) .twice(g()).items);",
    ],
    ["var «»v = new StringBuilder(); k++; v.append(k); p(v);", "k++; p(new StringBuilder().append(k));"],
    [
      'var «»v = c ? builder() : new StringBuilder("x"); v.append(1); v.append(2); p(v);',
      'p((c ? builder() : new StringBuilder("x")) .append(1) .append(2));',
    ],
    [
      "var «»v = new StringBuilder(); v.append(1);\nv.append(2); // last\np(v, k);",
      "// last p(new StringBuilder() .append(1) .append(2), k);",
    ],
  ])("%s", inlines(/as a chain of calls$/));

  test.each([
    ["Order «»v = new Order(); v.copy(); p(v.items);", "new object"],
    ["Order «»v = new Order(); v.orCopy(c); p(v.items);", "new object"],
    ["Order «»v = new Order(); v.untyped(); p(v.items);", "new object"],
    ["Order «»v = new Rush(); v.twice(1); p(v.items);", "new object"],
    ["Order «»v = order(); v.add(1); p(v.items);", "new object"],
    ["var «»v = new StringBuilder(); v.append(k); k++; p(v);", "new object"],
    ["var «»v = new StringBuilder(); v.append(f()); p(g(), v);", "new object"],
    ["var «»v = new StringBuilder(); v.append(f()); if (c) p(v);", "new object"],
    ["var «»v = new StringBuilder();\n\n// The body\n\nv.append(1);\np(v);", "new object"],
    [
      "var «»v = new StringBuilder();\n// @formatter:off\nv.append(1);\n// @formatter:on\np(v);",
      "new object",
    ],
    ["var «»v = new StringBuilder(); if (c) v.append(1); p(v);", "new object"],
    ['var «»v = new StringBuilder("a"); v.append(v);', "new object"],
    ['var «»v = new StringBuilder("a"); v.append(v.length()); p(v);', "new object"],
    ["var «»v = new StringBuilder(); v.append(1); for (int i = 0; i < 2; i++) p(v.append(i));", "new object"],
  ])("refuses %s", refuses);

  it("gives each statement a line, with its comments", () =>
    checkAction(
      inlineVariable,
      `
      class A {
          String m(String name, int age) {
              StringBuilder «»text = new StringBuilder(); // short
              text.append("Name: ").append(name); // as typed
              // in years
              text.append(age);
              return text.toString();
          }
      }`,
      `
      class A {
          String m(String name, int age) {
              return new StringBuilder() // short
                      .append("Name: ").append(name) // as typed
                      // in years
                      .append(age)
                      .toString();
          }
      }`,
    ));
});

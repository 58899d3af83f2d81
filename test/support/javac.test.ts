import { expect, test } from "vitest";
import { javac } from "./javac.ts";
import { needJdk } from "./tools.ts";

test("the resident javac reports errors, honours the release and runs main", async () => {
  needJdk();
  const main = `class A { public static void main(String[] a) { var s = "é"; System.out.print(s + a[0]); } }`;
  expect(await javac({ "A.java": main }, { release: 17, run: true })).toEqual({
    errors: [],
    output: "threw java.lang.ArrayIndexOutOfBoundsException\n",
  });
  expect((await javac({ "p/A.java": main }, { release: 8 })).errors[0]).toMatch(/^p\/A.java:1: /);
  expect(await javac({ "A.java": "class A {}" }, { run: true })).toEqual({ errors: [], output: undefined });
});

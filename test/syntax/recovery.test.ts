import fs from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { findAll } from "../../server/src/syntax/walk.ts";
import { parse, problemsOf, structuralFault } from "./trees.ts";

const EVERYTHING = fs.readFileSync(new URL("Everything.java", import.meta.url), "utf8");

const BEFORE = ["int first = 1;", "void before() {\n        a();\n    }"];
const AFTER = [
  "String after(int a) {\n        return b;\n    }",
  "int last;",
  "A() {\n    }",
  "class Inner {\n        int c;\n    }",
];

describe.each([
  ["a missing operand", "void m() {\n        a = b + ;\n    }"],
  ["an open call", "void m() {\n        a(b,\n    }"],
  ["an open string", 'void m() {\n        a("b);\n    }'],
  ["a dangling dot", "void m() {\n        a.\n    }"],
  ["junk in a switch", "void m() {\n        switch (a) { b }\n    }"],
  ["a missing closing brace", "void m() {\n        a();"],
  ["a missing inner closing brace", "void m() {\n        if (a) {\n            b();\n    }"],
  [
    "a missing inner opening brace",
    "void m() {\n        if (a)\n            b();\n        }\n        c();\n    }",
  ],
  ["a missing opening brace", "void m()\n        a();\n    }"],
  ["an extra closing brace", "void m() {\n        a(); }\n        b();\n    }"],
  ["an extra closing brace on one line", "void m() { a(); } }"],
  ["an extra opening brace", "void m() { {\n        a();\n    }"],
  ["an open lambda", "Runnable r = () -> {\n        a();"],
  ["an open anonymous class", "Object o = new Object() {\n        int a;"],
  ["an open member class", "class B {\n        void m() {\n        }"],
  ["a class with no body", "class B"],
  ["a misspelt header", "class B extend C {\n        int a;\n    }"],
  ["a bad array initializer", "int[] a = {1 2};"],
  ["a lone type", "private Foo"],
  ["a missing initializer", "int a ="],
  ["open parameters", "void m(int a,"],
])("%s", (_, broken) => {
  test.each(["\n", "\r\n"])("leaves the other members intact (%j)", (lineEnd) => {
    const members = [...BEFORE, broken, ...AFTER].map((member) => `    ${member}\n`).join("\n");
    const file = parse(`class A {\n${members}}\n\nclass Z {}\n`.replaceAll("\n", lineEnd));
    expect(problemsOf(file)).not.toEqual([]);
    expect(structuralFault(file)).toBeUndefined();
    expect(file.unit.types.map(({ name }) => name.text)).toEqual(["A", "Z"]);
    const sound = file.unit.types[0].body.members.filter((member) => file.problemsIn(member).length === 0);
    const texts = sound.map((member) => file.textOf(member).replaceAll(lineEnd, "\n"));
    expect(texts).toEqual(expect.arrayContaining([...BEFORE, ...AFTER]));
  });
});

test.each(["public int n;", "final int n() {}", "<T> T n() throws E {}", "@B synchronized void n() {}"])(
  "without indentation, `%s` ends a body that was left open",
  (member) => {
    const file = parse(`class A { void m() { a(); ${member} }`);
    expect(file.unit.types[0].body.members.map((each) => file.textOf(each))).toEqual([
      "void m() { a();",
      member,
    ]);
  },
);

test("the statements around an error, and within a block left open, are kept", () => {
  const file = parse("class A {\n  void m() {\n    a();\n    int = ;\n    if (x) {\n      b();\n  }\n}");
  expect(findAll(file.unit, "MethodInvocation").map(({ name }) => name.text)).toEqual(["a", "b"]);
});

function expectSound(text: string) {
  const fault = structuralFault(parse(text));
  if (fault) expect.fail(`${fault} of:\n${text}`);
}

test("code cut off at any position gives a sound tree", () => {
  for (let at = 0; at < EVERYTHING.length; at++) expectSound(EVERYTHING.slice(0, at));
});

test("a line cut off at any position gives a sound tree", () => {
  for (let at = 0; at < EVERYTHING.length; at++) {
    expectSound(EVERYTHING.slice(0, at) + EVERYTHING.slice(EVERYTHING.indexOf("\n", at)));
  }
});

test("tokens dropped, added or replaced give a sound tree", () => {
  const { tokens } = parse(EVERYTHING);
  const token = fc.constantFrom(...tokens);
  const change = fc.tuple(token, fc.option(token), fc.boolean());
  const property = fc.property(fc.array(change, { minLength: 1, maxLength: 12 }), (changes) => {
    let text = EVERYTHING;
    for (const [{ start, end }, added, keeps] of changes.toSorted(([a], [b]) => b.start - a.start)) {
      text = `${text.slice(0, start)}${added?.text ?? ""} ${text.slice(keeps ? start : end)}`;
    }
    expectSound(text);
  });
  fc.assert(property, { seed: 1, numRuns: 1500 });
});

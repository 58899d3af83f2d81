import { describe, expect, it } from "vitest";
import { classNamed, code, nameOf } from "../../server/src/edit/code.ts";
import { negate } from "../../server/src/edit/negation.ts";
import { findAll } from "../../server/src/syntax/walk.ts";
import { changeFile, changeFiles, flat, ROOT } from "./changing.ts";

describe("with a superclass that is not on the classpath", () => {
  const source =
    "import org.absent.Base;\n\nclass A extends Base {\n    int n;\n\n    void m() {\n        inherited(n + 1);\n    }\n}\n";

  it("members can be generated", () => {
    const result = changeFile(source, ({ change, find, model }) => {
      const field = model.variableOf(find("VariableDeclarator"));
      const list = model
        .platformAt(find("Block"))
        .type("java.util.List", model.platformAt(find("Block")).string);
      const body = code`return ${classNamed("java.util.Objects")}.hash(${nameOf(field)}, super.hashCode());`;
      change.addMember(find("ClassBody"), code`int h(${list} n) {\n${body}\n}`);
    });
    expect(flat(result)).toContain(
      "int h(List<String> n) { return Objects.hash(this.n, super.hashCode()); }",
    );
    expect(result).toContain("import java.util.List;\nimport java.util.Objects;");
  });

  it("a method can be extracted", () => {
    const result = changeFile(source, ({ change, find }) => {
      const name = change.newName("extracted");
      const statement = find("ExpressionStatement");
      change.replace(statement, code`${name}();`);
      change.addMember(find("ClassBody"), code`private void ${name}() {\n${statement}\n}`);
    });
    expect(flat(result)).toContain("extracted(); } private void extracted() { inherited(n + 1); }");
  });
});

it("copes with a thousand operands", () => {
  const source = `class A { boolean m(boolean a) { return ${Array(1000).fill("a").join("\n && ")}; } }`;
  const result = changeFile(source, ({ change, find, model }) => {
    const condition = find("ReturnStatement").expression!;
    change.replace(condition, negate(model, condition));
  });
  expect(result.match(/!a/g)).toHaveLength(1000);
});

it("removes whole lines that end in CRLF", () => {
  const source = "class A {\r\n    int a;\r\n\r\n    int b;\r\n    int c;\r\n}\r\n";
  const result = changeFile(source, ({ change, find }) => change.remove(find("FieldDeclaration", "int b")));
  expect(result).toBe("class A {\r\n    int a;\r\n\r\n    int c;\r\n}\r\n");
});

it("gives a file that changes package, and its old neighbours, their imports", () => {
  const sources = {
    "a/A.java": "package a;\n\npublic class A {\n    B b;\n}\n",
    "a/B.java": "package a;\n\npublic class B {\n    A a;\n}\n",
  };
  const result = changeFiles(sources, ({ change, files }) => {
    change.replace(files["a/A.java"].unit.package!.name, "c");
    change.renameFile(files["a/A.java"], `${ROOT}c/A.java`);
    change.verify(files["a/B.java"].unit);
  });
  expect(result).toEqual({
    "a/A.java": "package c;\n\nimport a.B;\n\npublic class A {\n    B b;\n}\n",
    "a/B.java": "package a;\n\nimport c.A;\n\npublic class B {\n    A a;\n}\n",
  });
});

it("keeps a local from hiding a class that later code names", () => {
  const source = "class A { void m() { int v = 0; Math.abs(v); } }";
  const result = changeFile(source, ({ change, files }) => {
    for (const name of findAll(files["A.java"].unit, "Name", "Identifier")) {
      if (name.text === "v") change.rename(name, "Math");
    }
  });
  expect(result).toContain("java.lang.Math.abs(Math)");
});

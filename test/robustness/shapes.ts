// Code as generators write it. Each shape takes its size, and marks an expression to extract.

/** `count` items, each round an expression. That of the last is marked. */
const marking = (count: number, item: (index: number, value: string) => string): string[] =>
  Array.from({ length: count }, (_, index) =>
    item(index, index === count - 1 ? `«a * ${index}»` : `a * ${index}`),
  );

const inMethod = (body: string): string => `class A {\n    String m(int a) {\n        ${body}\n    }\n}\n`;

interface Shape {
  readonly size: number;
  readonly source: (size: number) => string;
}

export const SHAPES: Readonly<Record<string, Shape>> = {
  "a file of 50,000 lines": {
    size: 10_000,
    source: (size) => {
      const method = (index: number, value: string): string =>
        `    int m${index}(int a) {\n        int b = ${value};\n        return b + m0(a);\n    }\n`;
      return `class A {\n${marking(size, method).join("\n")}}\n`;
    },
  },
  "a concatenation of 5,000 terms": {
    size: 2500,
    source: (size) =>
      inMethod(`return ${marking(size, (_, value) => `"x" + ${value}`).join("\n                + ")};`),
  },
  "a chain of 500 calls": {
    size: 500,
    source: (size) => {
      const calls = marking(size, (_, value) => `\n                .append(${value})`);
      return inMethod(`return new StringBuilder()${calls.join("")}.toString();`);
    },
  },
  "an else-if of 1,000 branches": {
    size: 1000,
    source: (size) => {
      const branch = (index: number, value: string): string =>
        `if (a == ${index}) {\n            b = ${value};\n        }`;
      const chain = marking(size, branch).join(" else ");
      return inMethod(`int b = 0;\n        ${chain}\n        return "" + b;`);
    },
  },
  "a table of 5,000 numbers on one line": {
    size: 5000,
    source: (size) =>
      inMethod(`int[] b = {${marking(size, (_, value) => value).join(", ")}};\n        return "" + b[0];`),
  },
};

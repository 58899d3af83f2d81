import { describe, expect, test } from "vitest";
import { accessors } from "../../server/src/actions/generate/accessors.ts";
import { constructors } from "../../server/src/actions/generate/constructors.ts";
import { delegates } from "../../server/src/actions/generate/delegates.ts";
import { hashCodeEquals } from "../../server/src/actions/generate/hash-code-equals.ts";
import { toString } from "../../server/src/actions/generate/to-string.ts";
import {
  applyAction,
  checkAction,
  checkNotOffered,
  checkRefused,
  titlesOffered,
} from "../support/actions.ts";
import { javac } from "../support/javac.ts";
import { parseSample } from "../support/sample.ts";
import { needFile } from "../support/tools.ts";

const ALL = [accessors, toString, hashCodeEquals, constructors, delegates];
const ASKED = { only: ["source"] };
const withLombok = () => ({
  classpath: [needFile("/usr/share/java/lombok.jar", "liblombok-java")],
  compiles: false,
});

/** What these statements print, run beside the generated code. */
async function printedBy(generated: string, statements: string): Promise<string> {
  const main = `class Main { public static void main(String[] args) { ${statements} } static void p(Object o) { System.out.println(o); } }`;
  const { errors, output } = await javac(
    { ...parseSample(generated).files, "Main.java": main },
    { run: true },
  );
  expect(errors).toEqual([]);
  return (output ?? "").trim();
}

/** The heads of the methods and constructors, in order. */
function headsIn(source: string): string[] {
  return [...source.matchAll(/^ {4}(\S.*\).*) \{$/gm)].map(([, head]) => head);
}

describe("the menu", () => {
  const source = "class A {\n    int a;\n    Runnable b;\n\n    void m() {\n        a++;\n    }\n}";

  test("offers everything on the class's name", async () => {
    expect(await titlesOffered(ALL, source.replace("A", "«»A"))).toEqual([
      "Generate getters and setters",
      "Generate getters",
      "Generate setters",
      "Generate toString()",
      "Generate hashCode() and equals()",
      "Generate constructor from fields",
      "Generate constructor without parameters",
      "Generate delegate methods…",
    ]);
  });

  test("names the selected fields", async () => {
    expect(await titlesOffered(ALL, source.replace("int a;", "«int a;»"))).toEqual([
      "Generate getter and setter for 'a'",
      "Generate getter for 'a'",
      "Generate setter for 'a'",
      "Generate toString() for 'a'",
      "Generate hashCode() and equals() for 'a'",
      "Generate constructor for 'a'",
    ]);
  });

  test("takes a bare cursor on a field for that field only where one field makes sense", async () => {
    const titles = await titlesOffered(ALL, source.replace("int a;", "int «»a;"));
    expect(titles).toEqual(expect.arrayContaining(["Generate getter for 'a'", "Generate toString()"]));
  });

  test("stays out of a method unless source actions are asked for", async () => {
    await checkNotOffered(ALL, source.replace("a++", "«»a++"));
    expect(await titlesOffered(ALL, source.replace("a++", "«»a++"), ASKED)).toContain("Generate toString()");
  });
});

describe("getters and setters", () => {
  test("follow the kind of field, and skip what exists", async () => {
    const after = await applyAction(
      accessors,
      `
      class «»A {
          static final int LIMIT = 1;
          final int id = 1;
          static int n;
          boolean isOn;
          Boolean open;
          long a[], b;
          String Class;
          int xIndex;

          long getB() {
              return b;
          }
      }`,
    );
    expect(headsIn(after)).toEqual([
      "long getB()",
      "public int getId()",
      "public static int getN()",
      "public static void setN(int n)",
      "public boolean isOn()",
      "public void setOn(boolean isOn)",
      "public Boolean getOpen()",
      "public void setOpen(Boolean open)",
      "public long[] getA()",
      "public void setA(long[] a)",
      "public void setB(long b)",
      "public void setClass(String Class)",
      "public int getxIndex()",
      "public void setxIndex(int xIndex)",
    ]);
    expect(after).toContain("A.n = n;");
  });

  test("follow the file's prefixes, `this.` and `final`, and stand beside their partner", () =>
    checkAction(
      accessors,
      `
      class «»A {
          private int mCount;
          private String mName;

          public int getCount() {
              return this.mCount;
          }

          void add(final int more) {
              this.mCount += more;
          }
      }`,
      `
      class A {
          private int mCount;
          private String mName;

          public int getCount() {
              return this.mCount;
          }

          public void setCount(final int count) {
              this.mCount = count;
          }

          void add(final int more) {
              this.mCount += more;
          }
      }`,
      { input: { members: ["mCount"] } },
    ));

  test("write out a record's accessor for a selected component only", async () => {
    await checkNotOffered(accessors, "record «»R(int x) {}");
    await checkAction(
      accessors,
      "record R(int «»x) {}",
      "record R(int x) {\n    @Override\n    public int x() {\n        return x;\n    }\n}",
    );
  });

  test("implement an abstract getter, and leave an inherited one alone", async () => {
    const after = await applyAction(
      accessors,
      `
      abstract class «»A extends B {
          final int a = 1, b = 2;
      }

      abstract class B {
          abstract int getA();
          int getB() { return 0; }
      }`,
    );
    expect(after).toContain("@Override\n    public int getA()");
    expect(after).not.toContain("public int getB");
  });

  test("do not break a subclass in another file", () =>
    checkRefused(
      accessors,
      'class «»A { final int n = 1; }\n//// B.java\nclass B extends A { String getN() { return ""; } }',
      "subclass `B`",
    ));

  test("do not capture a call of an outer method", async () => {
    const source = `
      class A {
          static int getN() { return 1; }
          static class «»B {
              final int n = 2;
              int m() { return getN(); }
          }
          public static void main(String[] args) { System.out.println(new B().m()); }
      }`;
    expect(await applyAction(accessors, source)).toContain("return A.getN();");
  });

  test("serve a field whose class is missing", async () => {
    const after = await applyAction(accessors, "import x.Order;\n\nclass «»A {\n    Order order;\n}", {
      compiles: false,
    });
    expect(headsIn(after)).toEqual(["public Order getOrder()", "public void setOrder(Order order)"]);
  });

  test("carry a field's @Nullable", async () => {
    const after = await applyAction(
      accessors,
      "class «»A {\n    @Nullable private String s;\n}\n\n@interface Nullable {}",
    );
    expect(headsIn(after)).toEqual([
      "public @Nullable String getS()",
      "public void setS(@Nullable String s)",
    ]);
  });

  test("end an enum's constants", async () => {
    expect(await applyAction(toString, "enum «»E { A }")).toContain("A;");
  });

  test("leave to Lombok what it provides", async () => {
    expect(await titlesOffered(ALL, "@lombok.Data class «»A { int n; }", withLombok())).toEqual([]);
    expect(await titlesOffered(accessors, "@lombok.Getter class «»A { int n; }", withLombok())).toEqual([
      "Generate setters",
    ]);
  });
});

describe("settings", () => {
  const source =
    "class A {\n    int n;\n\n    void a() {\n    }\n\n    void «»b() {\n    }\n\n    void c() {\n    }\n}";

  test.each([
    ["beforeCursor", 1],
    ["afterCursor", 2],
    ["lastMember", 3],
  ] as const)("insertionLocation %s", async (location, index) => {
    const settings = { "java.codeGeneration.insertionLocation": location };
    const after = await applyAction(accessors, source, { ...ASKED, title: "Generate getters", settings });
    expect(headsIn(after).indexOf("public int getN()")).toBe(index);
  });

  test("without one, members go to a cursor between members", async () => {
    const between = source.replace("«»", "").replace("\n\n    void b", "\n«»\n    void b");
    expect(headsIn(await applyAction(toString, between))[1]).toBe("public String toString()");
  });

  test("generateComments", async () => {
    const settings = { "java.codeGeneration.generateComments": true };
    expect(await applyAction(accessors, "class «»A {\n    int n;\n}", { settings })).toContain(
      "    /**\n     * @return the n\n     */\n    public int getN()",
    );
  });

  test("generateCommentsInMarkdown", async () => {
    const settings = {
      "java.codeGeneration.generateComments": true,
      "java.codeGeneration.generateCommentsInMarkdown": true,
    };
    expect(
      await applyAction(accessors, "class «»A {\n    int n;\n}", { settings, languageLevel: 25 }),
    ).toContain("    /// @return the n\n    public int getN()");
  });

  test("useBlocks and addFinalForNewDeclaration", async () => {
    const settings = {
      "java.codeGeneration.useBlocks": true,
      "java.codeGeneration.addFinalForNewDeclaration": "all",
    } as const;
    const braceless =
      "class «»A {\n    int n;\n\n    void m() {\n        if (n > 0)\n            n--;\n    }\n}";
    expect(await applyAction(hashCodeEquals, braceless)).toContain("if (this == obj)\n");
    const after = await applyAction(hashCodeEquals, braceless, { settings });
    expect(after).toContain("if (this == obj) {");
    expect(after).toContain("final A other");
  });
});

describe("toString", () => {
  const source = `
    class «»A {
        static int k;
        transient int cache;
        int n = 1;
        String builder;
        int[] a = {1, 2, 3};
        char[][] b = {{'x'}};
        java.util.List<Integer> list = java.util.List.of(4, 5, 6);
    }`;
  const print = async (settings: object) =>
    printedBy(await applyAction(toString, source, { settings }), "p(new A());");
  const KEY = "java.codeGeneration.toString";

  test.each(["STRING_CONCATENATION", "STRING_BUILDER", "STRING_BUILDER_CHAINED", "STRING_FORMAT"])(
    "prints instance fields and arrays as %s",
    async (style) => {
      expect(await print({ [`${KEY}.codeStyle`]: style })).toBe(
        "A [n=1, builder=null, a=[1, 2, 3], b=[[x]], list=[4, 5, 6]]",
      );
    },
  );

  test("skips nulls and limits elements", async () => {
    expect(await print({ [`${KEY}.skipNullValues`]: true, [`${KEY}.limitElements`]: 2 })).toBe(
      "A [n=1, a=[1, 2], b=[[x]], list=[4, 5]]",
    );
    expect(await print({ [`${KEY}.limitElements`]: 1 })).toBe(
      "A [n=1, builder=null, a=[1], b=[[x]], list=[4]]",
    );
  });

  test("leaves arrays unlisted", async () => {
    expect(await print({ [`${KEY}.listArrayContents`]: false })).toContain("a=[I@");
  });

  test("follows a template", async () => {
    const template = '${object.getClassName}"${member.value}%${otherMembers}"';
    expect(await print({ [`${KEY}.template`]: template, [`${KEY}.codeStyle`]: "STRING_FORMAT" })).toBe(
      'A"1%null%[1, 2, 3]%[[x]]%[4, 5, 6]"',
    );
  });

  test("does not add numbers that a template puts side by side", async () => {
    const settings = { [`${KEY}.template`]: "${member.value}${otherMembers}" };
    expect(
      await printedBy(
        await applyAction(toString, "class «»A { int a = 1, b = 2; }", { settings }),
        "p(new A());",
      ),
    ).toBe("12");
  });

  test("names a variable that a template cannot have", () =>
    checkRefused(toString, source, "${object.colour}", {
      settings: { [`${KEY}.template`]: "${object.colour}" },
    }));

  test("is never declared twice, nor in a record", async () => {
    await checkRefused(toString, 'class «»A { public String toString() { return ""; } }', "already", ASKED);
    await checkRefused(toString, "record «»R(int x) {}", "record provides", ASKED);
  });
});

describe("hashCode and equals", () => {
  const source = `
    class «»A<T> extends B {
        double d = Double.NaN;
        float f;
        long other;
        boolean result;
        int[] a = {1};
        int[][] b = {{2}};
        T obj;
        Thread.State state;
    }

    class B {
        int base;

        public boolean equals(Object o) { return o instanceof B && ((B) o).base == base; }

        public int hashCode() { return base; }
    }`;
  const changes = [
    "d = 0",
    "f = -0f",
    "other = 1",
    "result = true",
    "a[0] = 0",
    "b[0][0] = 0",
    'obj = "x"',
    "state = Thread.State.NEW",
    "base = 1",
  ];
  const probe = `
    A<String> x = new A<>(), y = new A<>();
    p(x.equals(y) && x.hashCode() == y.hashCode() && !x.equals(null) && !x.equals(new B()));
    ${changes.map((change) => `y = new A<>(); y.${change}; p(!x.equals(y) && !y.equals(x) && x.hashCode() != y.hashCode());`).join("")}`;

  test.each([
    [true, false, 17],
    [false, true, 17],
    [true, true, 8],
  ])(
    "tell every field apart (Objects %s, instanceof %s, Java %i)",
    async (useObjects, useInstanceof, languageLevel) => {
      const settings = {
        "java.codeGeneration.hashCodeEquals.useJava7Objects": useObjects,
        "java.codeGeneration.hashCodeEquals.useInstanceof": useInstanceof,
      };
      const after = await applyAction(hashCodeEquals, source, { settings, languageLevel });
      expect(after).toContain("A<?>");
      expect(after.includes("Objects.")).toBe(useObjects);
      expect(after.includes("getClass()")).toBe(!useInstanceof);
      expect((await printedBy(after, probe)).split(/\s+/)).toEqual(Array(changes.length + 1).fill("true"));
    },
  );

  test("do not call Object's, and hash a lone array by its elements", async () => {
    const after = await applyAction(hashCodeEquals, "class «»A { String[] names = {}; }");
    expect(after).not.toContain("super.");
    expect(
      await printedBy(after, "p(new java.util.HashSet<>(java.util.List.of(new A(), new A())).size());"),
    ).toBe("1");
  });

  test("hash only what an existing equals compares", async () => {
    const after = await applyAction(
      hashCodeEquals,
      "class «»A {\n    int id, hits;\n    public boolean equals(Object o) { return ((A) o).id == id; }\n}",
    );
    expect(after).toContain("return id;");
  });

  test("serve an inner class of a generic class, and a local class", async () => {
    expect(
      await applyAction(hashCodeEquals, "class A<T> {\n    class «»B {\n        T t;\n    }\n}"),
    ).toContain("(A<?>.B) obj");
    await applyAction(
      hashCodeEquals,
      "class A<T> {\n    void m() {\n        class «»B {\n            T t;\n        }\n    }\n}",
    );
  });

  test("import past a variable that obscures the package", () =>
    applyAction(hashCodeEquals, "class «»A { int java; String s; }"));

  test("are refused for an enum, an interface and a missing superclass", async () => {
    await checkRefused(hashCodeEquals, "enum «»E { A; int n; }", "final in `Enum`", ASKED);
    await checkRefused(hashCodeEquals, "interface «»I {}", "interface", ASKED);
    await checkRefused(hashCodeEquals, "class «»A extends x.B { int n; }", /x\.B/, {
      ...ASKED,
      compiles: false,
    });
  });
});

describe("constructors", () => {
  test("take the blank final fields besides the selected ones", async () => {
    const source =
      "class A {\n    final int a = 1;\n    final int b;\n    static int c;\n    int «»d, e;\n    final int f;\n    { f = 1; }\n}";
    const after = await applyAction(constructors, source, { compiles: false });
    expect(headsIn(after)).toEqual(["A(int b, int d)"]);
    expect(await printedBy(after, "p(new A(2, 3).b);")).toBe("2");
  });

  test.each([
    "class B { Object o = new A(); }",
    "class B { java.util.function.Supplier<A> s = A::new; }",
    "class B extends A {}",
  ])("keep the implicit one for %s", async (user) => {
    const after = await applyAction(constructors, `public class «»A {\n    int n;\n}\n//// B.java\n${user}`);
    expect(headsIn(after)).toEqual(["public A()", "public A(int n)"]);
  });

  test("keep what the implicit one throws", async () => {
    const source =
      "class «»A extends B {\n    int n;\n}\n\nclass B { B() throws RuntimeException {} Object o = new A(); }";
    expect(headsIn(await applyAction(constructors, source))).toContain("A(int n) throws RuntimeException");
  });

  test("do not take over the calls of another overload", async () => {
    const after = await applyAction(
      constructors,
      `
      class «»A {
          int n;
          A(long wide) { System.out.println("long"); }
      }
      //// Main.java
      class Main {
          public static void main(String[] args) { new A(1); }
      }`,
    );
    expect(after).toContain("new A((long) 1)");
  });

  test("suit an enum and a record", async () => {
    expect(headsIn(await applyAction(constructors, "public enum «»E {\n    A;\n\n    int n;\n}"))).toEqual([
      "E()",
      "E(int n)",
    ]);
    expect(await applyAction(constructors, "public record «»R(int x) {\n}")).toContain(
      "    public R {\n    }",
    );
  });

  test("are refused for an interface, an anonymous class and a compact source file", async () => {
    await checkRefused(constructors, "interface «»I {}", "interface", ASKED);
    await checkRefused(
      constructors,
      "class A { Object o = new Object() { int «»n; }; }",
      "without a name",
      ASKED,
    );
    await checkRefused(constructors, "int «»n;\nvoid main() {}", "without a name", {
      ...ASKED,
      languageLevel: 25,
    });
  });

  test("from the superclass have its types substituted, and skip what cannot be declared", async () => {
    const after = await applyAction(
      constructors,
      `
      class «»A extends B<String> {
          A(int n) { super(n); }
      }
      //// B.java
      class B<T> {
          B(int n) {}
          @SafeVarargs B(T... t) throws java.io.IOException {}
          <N extends Number> B(N n, T t) {}
          private B(long n) {}
      }`,
    );
    expect(headsIn(after)).toEqual([
      "A(String... t) throws IOException",
      "<N extends Number> A(N n, String t)",
    ]);
  });

  test("from fields pass on what the superclass needs", async () => {
    const source =
      "class «»A extends B {\n    int n;\n    A() { super(0); }\n}\n\nclass B { B(int n) {} B(String s) {} }";
    expect(await applyAction(constructors, source, { answer: "B(int)" })).toContain(
      "A(int n, int n2) {\n        super(n);\n        this.n = n2;",
    );
  });

  test("declare what the initializers throw", async () => {
    const source = 'class «»A {\n    Object in = new java.io.FileReader("");\n    A() throws Exception {}\n}';
    expect(await applyAction(constructors, source)).toContain("A(Object in) throws FileNotFoundException");
  });
});

describe("delegate methods", () => {
  test("keep type parameters, and skip static methods and those present", async () => {
    const after = await applyAction(
      delegates,
      "import java.util.List;\n\nclass A {\n    List<String> «»l;\n\n    int size() {\n        return 0;\n    }\n}",
    );
    const heads = headsIn(after).join("\n");
    expect(heads).toMatch(/public boolean add\(String \w+\)/);
    expect(heads).toMatch(/public <T> T\[\] toArray\(T\[\] \w+\)/);
    expect(heads).not.toMatch(/public int size| of\(|getClass|wait|hashCode/);
  });

  test("keep varargs and exceptions, and reach a field that a parameter hides", async () => {
    const source =
      "abstract class «»A implements I {\n    I log;\n}\n\ninterface I { void put(int log, String... all) throws Exception; void other(); }";
    expect(await applyAction(delegates, source, { input: { members: ["put"] } })).toContain(
      "    @Override\n    public void put(int log, String... all) throws Exception {\n        this.log.put(log, all);\n    }\n}",
    );
  });

  test("see through wildcards", async () => {
    const source =
      "class «»A {\n    java.util.function.Function<? super String, ? extends Number> f;\n    Runnable r;\n}";
    const after = await applyAction(delegates, source, { input: { members: ["f", "r"] } });
    expect(headsIn(after).join()).toMatch(/public Number apply\(String \w+\).*public void run\(\)/);
  });

  test("rename a type parameter that would hide the class's", async () => {
    const source = "class A<T> {\n    B<T> «»b;\n}\n\ninterface B<E> { <T> T map(E e, T t); }";
    expect(headsIn(await applyAction(delegates, source))).toEqual(["public <U> U map(T e, U t)"]);
  });
});

test("a second constructor is refused where a constructor reference would become ambiguous", () =>
  checkRefused(
    constructors,
    `
    class A {
        static class «»Blank { int width; }
        static void later(java.util.concurrent.Callable<Blank> make) {}
        static void later(Runnable make) {}
        void m() { later(Blank::new); }
    }`,
    "ambiguous",
  ));

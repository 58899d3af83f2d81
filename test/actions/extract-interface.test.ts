import { expect, test } from "vitest";
import { extractInterface } from "../../server/src/actions/extract/interface/extract-interface.ts";
import { applyAction, checkAction, checkNotOffered, checkRefused } from "../support/actions.ts";

const flat = (text: string) => text.replace(/\s+/g, " ");
const REPLACE = { settings: { "java.refactoring.extract.interface.replace": true } };

test("carries type parameters, imports and Javadoc, in the file's style", () =>
  checkAction(
    extractInterface,
    `
    //// p/DefaultStore.java
    package p;

    import java.io.IOException;
    import java.io.Serializable;
    import java.util.List;
    import java.util.Map;

    public class «»DefaultStore<K extends Comparable<K>, V, X> implements Serializable {
      Map<K, X> index;

      /**
       * Unlike {@link #all}, reads {@link #index}, a {@link Map}.
       *
       * @throws IOException if it fails
       */
      @Deprecated
      public synchronized V load(final K key) throws IOException {
        return null;
      }

      // Not sorted.
      public <T> List<T> all(T... more) {
        return null;
      }

      public static void reset() {}

      @Override
      public String toString() {
        return "";
      }
    }`,
    `
    //// p/DefaultStore.java
    package p;

    import java.io.IOException;
    import java.io.Serializable;
    import java.util.List;
    import java.util.Map;

    public class DefaultStore<K extends Comparable<K>, V, X> implements Serializable, Store<K, V> {
      Map<K, X> index;

      @Override
      @Deprecated
      public synchronized V load(final K key) throws IOException {
        return null;
      }

      // Not sorted.
      @Override
      public <T> List<T> all(T... more) {
        return null;
      }

      public static void reset() {}

      @Override
      public String toString() {
        return "";
      }
    }
    //// p/Store.java
    package p;

    import java.io.IOException;
    import java.util.List;

    public interface Store<K extends Comparable<K>, V> {
      /**
       * Unlike {@link #all}, reads {@link DefaultStore#index}, a {@link java.util.Map}.
       *
       * @throws IOException if it fails
       */
      @Deprecated
      V load(K key) throws IOException;

      <T> List<T> all(T... more);
    }`,
  ));

// prettier-ignore
test.each([
  ["a record's accessors", "record «»A(int size) {}", {}, ["record A(int size) implements I {", "interface I { int size(); }"]],
  ["an enum", "enum «»A { X; public void m() {} }", {}, ["enum A implements I {"]],
  ["a sealed class", "sealed abstract class «»A extends Object permits B { public abstract void m(); } final class B extends A { public void m() {} }", {}, ["extends Object implements I permits B", "{ void m(); }"]],
  ["a nested type in a signature", "class «»A { enum Mode {} public Mode m() { return null; } }", {}, ["Mode m();"]],
  ["an inner class of a generic one", "class A<T> { class «»In { public T m() { return null; } } }", {}, ["class In implements I<T>", "interface I<T>"]],
  ["chosen members", "class «»A { public void m() {} public void n() {} }", { members: ["n"] }, ["interface I { void n(); }"]],
  ["a method that becomes public, with its overriders", "class «»A { protected void n() {} void m() {} } class B extends A { protected void m() {} }", { members: ["m", "n"] }, ["@Override public void n()", "@Override public void m()", "extends A { public void m()"]],
])("%s", async (_name, source, input, expected) => {
  const after = flat(await applyAction(extractInterface, source, { input: { name: "I", ...input } }));
  for (const part of expected) expect(after).toContain(part);
});

const HIDING = `
  //// p/ListImpl.java
  package p;

  class «»ListImpl {
      public void m() {}
  }
  //// p/User.java
  package p;

  import java.util.*;

  class User {
      List<String> names;
  }`;

test("picks no name that would hide an imported type", async () => {
  expect(await applyAction(extractInterface, HIDING)).toContain("interface ListImplInterface");
});

test("keeps the meaning of a name that the given one hides", async () => {
  expect(await applyAction(extractInterface, HIDING, { input: { name: "List" } })).toMatch(
    /java\.util\.List\b/,
  );
});

test("retypes the variables that need no more than the interface", async () => {
  const after = await applyAction(
    extractInterface,
    `
    //// p/BoxImpl.java
    package p;

    public class «»BoxImpl<T> {
        public int size;

        public T first() {
            return null;
        }
    }
    //// q/Main.java
    package q;

    import p.BoxImpl;

    public class Main {
        private final BoxImpl<String> kept;

        Main(BoxImpl<String> given) {
            this.kept = given;
        }

        static int sizeOf(BoxImpl<?> measured) {
            return measured.size;
        }

        public static void main(String[] args) {
            BoxImpl<String> passed = new BoxImpl<>();
            BoxImpl<String> needed = new BoxImpl<>();
            System.out.println(new Main(passed).kept.first() + passed.first() + sizeOf(needed));
        }
    }`,
    REPLACE,
  );
  for (const name of ["kept", "given", "passed"]) expect(after).toContain(`Box<String> ${name}`);
  expect(after).toContain("BoxImpl<String> needed");
  expect(after).toContain("BoxImpl<?> measured");
  expect(after).toContain("import p.Box;");
});

// prettier-ignore
test.each([
  ["a private type in a signature", "class «»A { private class P {} public P m() { return null; } }", {}, /accessible/],
  ["a name that is taken", "class «»A { public void m() {} } class B {}", { name: "B" }, /`B` already/],
  ["an invalid name", "class «»A { public void m() {} }", { name: "var" }, /not a valid name/],
  ["a private method that a subclass would override", "class «»A { private void m() {} } class B extends A { void m() {} }", { members: ["m"] }, /namesake in `B`/],
])("refuses %s", (_name, source, input, reason) => checkRefused(extractInterface, source, reason, { input }));

test.each([
  "interface «»A { void m(); }",
  "class «»A { static void m() {} }",
  "class A { public void m() { «» } }",
])("is not offered in %s", (source) => checkNotOffered(extractInterface, source));

test("opens with the comment for new types", async () => {
  const settings = { "java.templates.typeComment": ["/**", " * ${package_name}.${type_name}", " */"] };
  const source = "//// p/AImpl.java\npackage p;\n\nclass «»AImpl {\n  public void m() {}\n}\n";
  expect(await applyAction(extractInterface, source, { settings })).toContain(
    "/**\n * p.A\n */\ninterface A {",
  );
});

import { expect, test } from "vitest";
import { moveTypeToFile } from "../../server/src/actions/move/type-to-file.ts";
import { applyAction, checkAction, checkRefused } from "../support/actions.ts";

test("a generic outer class gives its type parameters and its instance", () =>
  checkAction(
    moveTypeToFile,
    `
    class Main<T> {
        private final T value;

        Main(T value) {
            this.value = value;
        }

        private T get() {
            return value;
        }

        class «»In {
            int plain = 3;
            T t = get();
            T[] none = null;
            String text = "<" + t + ">";
        }

        In make() {
            return new In();
        }

        public static void main(String[] args) {
            Main<String> o = new Main<>("x");
            Main<String>.In in = o.new In();
            System.out.println(in.text + o.make().t);
        }
    }`,
    `
    class Main<T> {
        private final T value;

        Main(T value) {
            this.value = value;
        }

        T get() {
            return value;
        }

        In<T> make() {
            return new In<>(this);
        }

        public static void main(String[] args) {
            Main<String> o = new Main<>("x");
            In<String> in = new In<>(o);
            System.out.println(in.text + o.make().t);
        }
    }
    //// In.java
    class In<T> {
        private final Main<T> main;
        int plain = 3;
        T t;
        T[] none = null;
        String text;

        In(Main<T> main) {
            this.main = main;
            t = main.get();
            text = "<" + t + ">";
        }
    }`,
  ));

test("privates are widened either way, and imports, links and qualified names follow", () =>
  checkAction(
    moveTypeToFile,
    `
    //// p/Outer.java
    package p;

    import java.util.List;
    import java.util.Map;

    /** See {@link In} and {@link Outer.In#size()}. */
    public class Outer {
        private static final int K = 2;

        private enum Mode { ON }

        /** Uses {@link #K}, {@link Mode} and a {@link Map}. */
        public static class «»In {
            public static final int ZERO = 0;
            private int v = K; // the start
            private int unshared;

            public int size() {
                return List.of(v, Mode.ON).size();
            }
        }

        int peek(In in) {
            var same = in;
            return same.v;
        }
    }
    //// q/User.java
    package q;

    import static p.Outer.In.ZERO;

    import p.Outer;
    import p.Outer.In;

    class User {
        In a;
        Outer.In b;
        p.Outer.In c;
        int d = ZERO;
    }`,
    `
    //// p/Outer.java
    package p;

    /** See {@link In} and {@link In#size()}. */
    public class Outer {
        static final int K = 2;

        enum Mode { ON }

        int peek(In in) {
            var same = in;
            return same.v;
        }
    }
    //// q/User.java
    package q;

    import static p.In.ZERO;

    import p.In;

    class User {
        In a;
        In b;
        In c;
        int d = ZERO;
    }
    //// p/In.java
    package p;

    import java.util.List;
    import java.util.Map;

    /** Uses {@link Outer#K}, {@link Outer.Mode} and a {@link Map}. */
    public class In {
        public static final int ZERO = 0;
        int v = Outer.K; // the start
        private int unshared;

        public int size() {
            return List.of(v, Outer.Mode.ON).size();
        }
    }`,
  ));

test("a sealed type gets permits when a subtype leaves", () =>
  checkAction(
    moveTypeToFile,
    `
    sealed interface Shape {
        record «»Circle(int r) implements Shape {}

        record Square(int side) implements Shape {}
    }`,
    `
    sealed interface Shape permits Circle, Shape.Square {
        record Square(int side) implements Shape {}
    }
    //// Circle.java
    record Circle(int r) implements Shape {}`,
  ));

test("a sealed type that leaves names its subtypes", () =>
  checkAction(
    moveTypeToFile,
    `
    class Main {
        private sealed interface «»Shape {}

        private record Circle(int r) implements Shape {}
    }`,
    `
    class Main {
        record Circle(int r) implements Shape {}
    }
    //// Shape.java
    sealed interface Shape permits Main.Circle {}`,
  ));

test("a second top-level type takes the header, the imports and the style", () =>
  checkAction(
    moveTypeToFile,
    `
    //// p/A.java
    /* Copyright. */

    package p;

    import java.util.List;

    public class A
    {
    \tB b;
    }

    // Helps.
    class «»B
    {
    \tList<String> all()
    \t{
    \t\treturn List.of();
    \t}
    }`,
    `
    //// p/A.java
    /* Copyright. */

    package p;

    public class A
    {
    \tB b;
    }
    //// p/B.java
    /* Copyright. */

    package p;

    import java.util.List;

    // Helps.
    class B
    {
    \tList<String> all()
    \t{
    \t\treturn List.of();
    \t}
    }`,
  ));

test("constructors, subclasses and anonymous classes pass the instance on", () =>
  checkAction(
    moveTypeToFile,
    `
    class Main {
        int n = 4;

        class Other {}

        class «»In {
            final int k;

            In() {
                this(n);
            }

            In(int k) {
                // as given
                this.k = k;
            }

            In next() {
                Object other = new Other();
                return new In(k + Main.this.n);
            }
        }

        class Sub extends In {}

        int run() {
            return new Sub().next().k + new In(1) {}.k;
        }

        public static void main(String[] args) {
            System.out.println(new Main().run());
        }
    }`,
    `
    class Main {
        int n = 4;

        class Other {}

        class Sub extends In {
            Sub() {
                super(Main.this);
            }
        }

        int run() {
            return new Sub().next().k + new In(this, 1) {}.k;
        }

        public static void main(String[] args) {
            System.out.println(new Main().run());
        }
    }
    //// In.java
    class In {
        private final Main main;
        final int k;

        In(Main main) {
            this(main, main.n);
        }

        In(Main main, int k) {
            this.main = main;
            // as given
            this.k = k;
        }

        In next() {
            Object other = main.new Other();
            return new In(main, k + main.n);
        }
    }`,
  ));

test("an inner class that extends another is given its instance", () =>
  checkAction(
    moveTypeToFile,
    `
    class Main {
        class Base {}

        class «»In extends Base {}

        Object in = new In();
    }`,
    `
    class Main {
        class Base {}

        Object in = new In(this);
    }
    //// In.java
    class In extends Main.Base {
        In(Main main) {
            main.super();
        }
    }`,
  ));

test("an inner class that has no use for its instance is given none", () =>
  checkAction(
    moveTypeToFile,
    `
    class Main {
        private class «»In {
            int n;
        }

        static int of(Main main) {
            return main.new In().n;
        }
    }`,
    `
    class Main {
        static int of(Main main) {
            return new In().n;
        }
    }
    //// In.java
    class In {
        int n;
    }`,
  ));

test("initializers keep their order", () =>
  checkAction(
    moveTypeToFile,
    `
    class Main {
        int count;

        class «»In {
            int first = ++count;

            {
                System.out.println(first);
            }

            int[] all = {++count, first};

            In(int first) {
                System.out.println(all[0] + first);
            }
        }

        public static void main(String[] args) {
            new Main().new In(7);
        }
    }`,
    `
    class Main {
        int count;

        public static void main(String[] args) {
            new In(new Main(), 7);
        }
    }
    //// In.java
    class In {
        private final Main main;
        int first;

        int[] all;

        In(Main main, int first) {
            this.main = main;
            this.first = ++main.count;
            {
                System.out.println(this.first);
            }
            all = new int[] {++main.count, this.first};
            System.out.println(all[0] + first);
        }
    }`,
  ));

test("neighbours keep the class that the new one would hide", () =>
  checkAction(
    moveTypeToFile,
    `
    //// p/A.java
    package p;

    class A {
        static class «»List {}
    }
    //// p/B.java
    package p;

    import java.util.*;

    class B {
        List<String> names = new ArrayList<>();
    }`,
    `
    //// p/A.java
    package p;

    class A {
    }
    //// p/B.java
    package p;

    import java.util.*;
    import java.util.List;

    class B {
        List<String> names = new ArrayList<>();
    }
    //// p/List.java
    package p;

    class List {}`,
  ));

test("a record's field is read by its accessor", () =>
  checkAction(
    moveTypeToFile,
    `
    class Main {
        private record «»Point(int x) {
            private Point {}
        }

        int x = new Point(1).x;
    }`,
    `
    class Main {
        int x = new Point(1).x();
    }
    //// Point.java
    record Point(int x) {
        Point {}
    }`,
  ));

test("refuses where a superclass's constructor would call it too early", () =>
  checkRefused(
    moveTypeToFile,
    `
    class Main {
        int n;

        static class Base {
            Base() { this.start(); }
            void start() {}
        }

        class «»In extends Base {
            void start() { n++; }
        }
    }`,
    "before the enclosing instance is stored",
  ));

test("refuses where a widened method would be overridden", () =>
  checkRefused(
    moveTypeToFile,
    `
    class Main {
        private static class Sub extends In { int n() { return 2; } }
        static class «»In { private int n() { return 1; } }
        int of(In in) { return in.n(); }
    }`,
    "would override it",
  ));

test("refuses where the name is taken", () =>
  checkRefused(
    moveTypeToFile,
    `
    class Main { class «»In {} }
    class In {}`,
    "`In` exists already",
  ));

test("refuses where a use cannot be resolved", () =>
  checkRefused(
    moveTypeToFile,
    `
    //// A.java
    class A { static class «»In {} }
    //// B.java
    class B extends Missing { In in; }`,
    "line 1 of B.java",
  ));

test("refuses where it uses the outer class's super", () =>
  checkRefused(
    moveTypeToFile,
    `class Main { class «»In { String s() { return Main.super.toString(); } } }`,
    "can only be written within `Main`",
  ));

test("refuses where it needs a protected member of a library", () =>
  checkRefused(
    moveTypeToFile,
    `class Main extends java.util.ArrayList<String> { class «»In { int n() { return modCount; } } }`,
    "`modCount`, used on line 1",
  ));

test("an inner class of a generic class does not turn raw", async () => {
  const result = await applyAction(
    moveTypeToFile,
    `
    class Chain<T extends CharSequence> {
        class Link { T value; Link next; }
        class «»Cursor { Link at = new Link(); int size(java.util.List<Link> all) { return all.get(0).next.value.length(); } }
    }`,
  );
  expect(result).toContain("Chain<T>.Link at;");
  expect(result).toContain("List<Chain<T>.Link> all");
});

test("an inherited inner superclass keeps its outer type's arguments", async () => {
  const result = await applyAction(
    moveTypeToFile,
    `
    class Base<T> { class Handle { T value; } }
    class Shop extends Base<String> { class «»Grip extends Handle { String name = value; } }`,
  );
  expect(result).toContain("class Grip extends Base<String>.Handle");
});

test("a method with @SafeVarargs becomes final when it stops being private", async () => {
  const result = await applyAction(
    moveTypeToFile,
    `class A { @SafeVarargs private <T> int count(T... all) { return all.length; } class «»In { int n = count("a"); } }`,
  );
  expect(result).toContain("@SafeVarargs final <T> int count");
});

test("an initializer that is just a field of the enclosing instance moves to the constructor", async () => {
  const result = await applyAction(
    moveTypeToFile,
    `class A { int size; class «»In { int expected = size; } }`,
  );
  expect(result).toContain("expected = a.size;");
});

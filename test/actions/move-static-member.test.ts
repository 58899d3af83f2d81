import { test } from "vitest";
import { moveStaticMember } from "../../server/src/actions/move/static-member.ts";
import { checkAction, checkRefused } from "../support/actions.ts";

test("calls, references, static imports and links follow", () =>
  checkAction(
    moveStaticMember,
    `
    //// p/A.java
    package p;

    import java.util.function.IntSupplier;
    import q.B;

    public class A {
        private static int k() {
            return 1;
        }

        /** Adds to {@link #k()}. */
        static int «»m() {
            return k() + B.two();
        }

        /** As {@link #m()}. */
        IntSupplier supplier = A::m;
    }
    //// p/Main.java
    package p;

    import static p.A.m;

    class Main {
        static class Sub extends A {}

        public static void main(String[] args) {
            System.out.println(m() + Sub.m() + A.m());
        }
    }
    //// q/B.java
    package q;

    public class B {
        public static int two() {
            return 2;
        }
    }`,
    `
    //// p/A.java
    package p;

    import java.util.function.IntSupplier;
    import q.B;

    public class A {
        public static int k() {
            return 1;
        }

        /** As {@link B#m()}. */
        IntSupplier supplier = B::m;
    }
    //// p/Main.java
    package p;

    import static q.B.m;

    import q.B;

    class Main {
        static class Sub extends A {}

        public static void main(String[] args) {
            System.out.println(m() + B.m() + B.m());
        }
    }
    //// q/B.java
    package q;

    import p.A;

    public class B {
        public static int two() {
            return 2;
        }

        /** Adds to {@link p.A#k()}. */
        public static int m() {
            return A.k() + two();
        }
    }`,
    { input: { target: "q.B" } },
  ));

test("a member that only its new class uses stays private", () =>
  checkAction(
    moveStaticMember,
    `
    class Main {
        private static int «»twice(int n) {
            return 2 * n;
        }

        static class User {
            int four = Main.twice(2);
        }
    }`,
    `
    class Main {
        static class User {
            int four = twice(2);

            private static int twice(int n) {
                return 2 * n;
            }
        }
    }`,
  ));

test("a constant comes before the fields that use it", () =>
  checkAction(
    moveStaticMember,
    `
    class A {
        static final int LOW = 1, «»HIGH = LOW + 8;
    }

    class B {
        static final int TOP = A.HIGH + 1;
    }`,
    `
    class A {
        static final int LOW = 1;
    }

    class B {
        static final int HIGH = A.LOW + 8;
        static final int TOP = HIGH + 1;
    }`,
  ));

test("a constant that leaves an interface gets its modifiers", () =>
  checkAction(
    moveStaticMember,
    `
    interface A {
        String «»NAME = "a";
    }

    class B {}`,
    `
    interface A {
    }

    class B {
        public static final String NAME = "a";
    }`,
  ));

test("a method that enters an interface loses them", () =>
  checkAction(
    moveStaticMember,
    `
    class A {
        public static final int «»one() {
            return 1;
        }
    }

    interface B {}`,
    `
    class A {
    }

    interface B {
        static int one() {
            return 1;
        }
    }`,
    { input: { target: "B" } },
  ));

test("other calls keep their overloads", () =>
  checkAction(
    moveStaticMember,
    `
    //// A.java
    class A {
        static String «»show(int n) {
            return "int";
        }
    }
    //// B.java
    class B {
        static String show(long n) {
            return "long";
        }
    }
    //// Main.java
    class Main {
        public static void main(String[] args) {
            System.out.println(B.show(1));
        }
    }`,
    `
    //// A.java
    class A {
    }
    //// B.java
    class B {
        static String show(long n) {
            return "long";
        }

        static String show(int n) {
            return "int";
        }
    }
    //// Main.java
    class Main {
        public static void main(String[] args) {
            System.out.println(B.show((long) 1));
        }
    }`,
    { input: { target: "B" } },
  ));

test("refuses where its initializer has effects", () =>
  checkRefused(
    moveStaticMember,
    `class A { static int «»n = f(); static int f() { System.out.println(); return 1; } } class B {}`,
    "would run at another time",
  ));

test("refuses where it is synchronized", () =>
  checkRefused(moveStaticMember, `class A { static synchronized void «»m() {} } class B {}`, "another lock"));

test("refuses where a static block sets it", () =>
  checkRefused(
    moveStaticMember,
    `class A { static final int «»N; static { N = 1; } } class B {}`,
    "set in a static block",
  ));

test("refuses where a class would be initialized at another time", () =>
  checkRefused(
    moveStaticMember,
    `class A { static void «»m() {} void run() { m(); } } class B { static { System.out.println(); } }`,
    "would run at another time",
    { input: { target: "B" } },
  ));

test("refuses where a subclass of the target has such a method", () =>
  checkRefused(
    moveStaticMember,
    `class A { static void «»m() {} } class B {} class C extends B { void m() {} }`,
    "`C` has a method `m` already",
    { input: { target: "B" } },
  ));

test("refuses where the target does not exist", () =>
  checkRefused(moveStaticMember, `class A { static void «»m() {} }`, "no class `String` among", {
    input: { target: "String" },
  }));

test.each([
  ["the target's superclass prints", "class Top { static { System.out.println(); } } class B extends Top {}"],
  ["the target's constants print", "enum B { ONE; B() { System.out.println(); } }"],
  ["the target reads a variable of another class", "class B { static final int START = A.seed; }"],
  ["the target fills a list of another class", "class B { static { A.LOG.add(1); } }"],
])("refuses where %s when it is initialized", (_, classes) =>
  checkRefused(
    moveStaticMember,
    `class A { static int seed; static final java.util.List<Integer> LOG = new java.util.ArrayList<>();
       static void «»m() {} void run() { m(); } } ${classes}`,
    "would run at another time",
    { input: { target: "B" } },
  ),
);

test("refuses an inner class of a generic class as the target", () =>
  checkRefused(
    moveStaticMember,
    `class A<T> { class In {} static void «»m() {} }`,
    "static code cannot name",
    {
      input: { target: "In" },
    },
  ));

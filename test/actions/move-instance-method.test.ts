import { test } from "vitest";
import { moveInstanceMethod } from "../../server/src/actions/move/instance-method.ts";
import { checkAction, checkRefused } from "../support/actions.ts";

test("the receiver and the parameter change places", () =>
  checkAction(
    moveInstanceMethod,
    `
    class Main {
        private enum Unit { CM }

        private int n = 2;

        /**
         * Shows it.
         *
         * @param prefix what comes first
         * @param b what to show,
         *     in full
         * @return the text
         */
        private String «»show(String prefix, B b) {
            int size = b.size;
            Object inner = new Object() {
                public String toString() {
                    return b.name() + n;
                }
            };
            return prefix + this.n + b.size + size + Unit.CM + inner + (b == (Object) this);
        }

        /** See {@link #show(String, B)}. */
        public static void main(String[] args) {
            Main main = new Main();
            B b = new B();
            System.out.println(main.show(">", b));
        }
    }

    class B {
        int size = 3;

        String name() {
            return "b";
        }
    }`,
    `
    class Main {
        enum Unit { CM }

        int n = 2;

        /** See {@link B#show(String, Main)}. */
        public static void main(String[] args) {
            Main main = new Main();
            B b = new B();
            System.out.println(b.show(">", main));
        }
    }

    class B {
        int size = 3;

        String name() {
            return "b";
        }

        /**
         * Shows it.
         *
         * This object (param {@code b}): what to show,
         *     in full
         * @param prefix what comes first
         * @return the text
         */
        String show(String prefix, Main main) {
            int size = this.size;
            Object inner = new Object() {
                public String toString() {
                    return name() + main.n;
                }
            };
            return prefix + main.n + this.size + size + Main.Unit.CM + inner + (this == (Object) main);
        }
    }`,
  ));

test("a method that has no use for its instance is given none", () =>
  checkAction(
    moveInstanceMethod,
    `
    class Main {
        int «»depth(Node node, int start) {
            return node.next == null ? start : depth(node.next, start + 1);
        }

        int run(Node node) {
            return depth(node, 0);
        }
    }

    class Node {
        Node next;
    }`,
    `
    class Main {
        int run(Node node) {
            return node.depth(0);
        }
    }

    class Node {
        Node next;

        int depth(int start) {
            return next == null ? start : next.depth(start + 1);
        }
    }`,
  ));

test("a field becomes the receiver", () =>
  checkAction(
    moveInstanceMethod,
    `
    class Main<T> {
        private final Log log = new Log();
        private T name;

        void «»note(String text) {
            this.log.add(name + text);
        }

        void run(Main<String> other) {
            note("a");
            other.note("b");
        }
    }

    class Log {
        void add(String text) {}
    }`,
    `
    class Main<T> {
        private final Log log = new Log();
        T name;

        void run(Main<String> other) {
            log.note(this, "a");
            other.log.note(other, "b");
        }
    }

    class Log {
        void add(String text) {}

        <T> void note(Main<T> main, String text) {
            add(main.name + text);
        }
    }`,
  ));

test("the target is named by its variable, and may be an interface", () =>
  checkAction(
    moveInstanceMethod,
    `
    class Main {
        int «»sum(Left left, Right right) {
            return left.n() + right.n();
        }
    }

    interface Left {
        int n();
    }

    interface Right {
        int n();
    }`,
    `
    class Main {
    }

    interface Left {
        int n();
    }

    interface Right {
        int n();

        default int sum(Left left) {
            return left.n() + n();
        }
    }`,
    { input: { target: "right" } },
  ));

test("refuses where a call passes null", () =>
  checkRefused(
    moveInstanceMethod,
    `class A { void «»m(B b) { b.n++; } void r() { m(null); } } class B { int n; }`,
    "passes null",
  ));

test("refuses where a call may pass null that the method does not mind", () =>
  checkRefused(
    moveInstanceMethod,
    `class A { void «»m(B b) { System.out.println(b); } void r(B b) { m(b); } } class B { int n; }`,
    "would fail where `b` is null",
  ));

test("refuses where the parameter is tested", () =>
  checkRefused(
    moveInstanceMethod,
    `class A { void «»m(B b) { if (b != null) b.n++; } } class B { int n; }`,
    "tested for null",
  ));

test("refuses where the parameter is assigned", () =>
  checkRefused(
    moveInstanceMethod,
    `class A { void «»m(B b) { b = new B(); } } class B { int n; }`,
    "is assigned",
  ));

test("refuses where the order of evaluation would change", () =>
  checkRefused(
    moveInstanceMethod,
    `class A { int k; void «»m(B b) { b.n = k; } A f() { k++; return this; } B g() { k *= 2; return new B(); } void r() { f().m(g()); } } class B { int n; }`,
    "another order",
  ));

test("refuses where it overrides", () =>
  checkRefused(
    moveInstanceMethod,
    `class Z { void m(B b) {} } class A extends Z { void «»m(B b) {} } class B { int n; }`,
    "overrides a method of `Z`",
  ));

test("refuses where it is overridden", () =>
  checkRefused(
    moveInstanceMethod,
    `class A { void «»m(B b) {} } class Z extends A { void m(B b) {} } class B { int n; }`,
    "is overridden",
  ));

test("refuses where it is synchronized", () =>
  checkRefused(
    moveInstanceMethod,
    `class A { synchronized void «»m(B b) {} } class B { int n; }`,
    "another lock",
  ));

test("refuses where it uses super", () =>
  checkRefused(
    moveInstanceMethod,
    `class A { void «»m(B b) { super.toString(); } } class B { int n; }`,
    "uses `super`",
  ));

test("refuses where it would meet a static method below the target", () =>
  checkRefused(
    moveInstanceMethod,
    `class A { void «»m(B b) {} } class C extends B { static void m() {} } class B { int n; }`,
    "`C` has a method `m` already",
  ));

test("a method with no variable to move to becomes static", () =>
  checkAction(
    moveInstanceMethod,
    `
    import java.util.function.BiFunction;

    class Main<T> {
        private T value;

        final String «»show(int times) {
            return times == 0 ? "" : value + show(times - 1);
        }

        public static void main(String[] args) {
            Main<String> main = new Main<>();
            BiFunction<Main<String>, Integer, String> show = Main::show;
            System.out.println(main.show(main.show(1).length()) + show.apply(main, 1));
        }
    }

    class Texts {}`,
    `
    import java.util.function.BiFunction;

    class Main<T> {
        T value;

        public static void main(String[] args) {
            Main<String> main = new Main<>();
            BiFunction<Main<String>, Integer, String> show = Texts::show;
            System.out.println(Texts.show(main, Texts.show(main, 1).length()) + show.apply(main, 1));
        }
    }

    class Texts {
        static <T> String show(Main<T> main, int times) {
            return times == 0 ? "" : main.value + show(main, times - 1);
        }
    }`,
  ));

test("refuses where a method reference holds the instance", () =>
  checkRefused(
    moveInstanceMethod,
    `class A { int n; void «»m() { n++; } Runnable r = this::m; } class B {}`,
    "convert it to a lambda",
  ));

test("a method becomes static in a subclass that calls it", () =>
  checkAction(
    moveInstanceMethod,
    `
    class A {
        int n;

        int «»next() {
            return n++;
        }
    }

    class B extends A {
        int first = next();
    }`,
    `
    class A {
        int n;
    }

    class B extends A {
        int first = next(this);

        static int next(A a) {
            return a.n++;
        }
    }`,
  ));

test.each([
  ["int «»m() { return 1; }", "a.m()"],
  ["int «»m(B b) { return b.n; }", "a.m(new B())"],
])("refuses where a call of %s would stop failing on a null receiver", (method, call) =>
  checkRefused(
    moveInstanceMethod,
    `class A { ${method} int run(boolean c) { A a = c ? this : null; return ${call}; } } class B { int n; }`,
    "null",
    { input: { target: "B" } },
  ),
);

import { test } from "vitest";
import { moveFileToPackage } from "../../server/src/actions/move/file-to-package.ts";
import { checkAction, checkRefused } from "../support/actions.ts";

test("imports follow both ways, and what was shared is widened", () =>
  checkAction(
    moveFileToPackage,
    `
    //// a/A.java
    package a;

    import c.C;

    /** Holds a {@link B}, and no {@link Main}. */
    class «»A extends Base {
        static final int MAX = 1;
        B b = new B();
        C c;
        int unshared;

        A() {
            count = b.size();
        }
    }
    //// a/B.java
    package a;

    class B {
        int size() {
            return 2;
        }
    }
    //// a/Base.java
    package a;

    public class Base {
        int count;

        Base() {}
    }
    //// a/Main.java
    package a;

    import static a.A.*;

    class Main {
        public static void main(String[] args) {
            System.out.println(new a.A().count + new A().b.size() + MAX);
        }
    }
    //// c/C.java
    package c;

    public class C {}`,
    `
    //// c/A.java
    package c;

    import a.B;
    import a.Base;

    /** Holds a {@link B}, and no {@link a.Main}. */
    public class A extends Base {
        public static final int MAX = 1;
        public B b = new B();
        C c;
        int unshared;

        public A() {
            count = b.size();
        }
    }
    //// a/B.java
    package a;

    public class B {
        public int size() {
            return 2;
        }
    }
    //// a/Base.java
    package a;

    public class Base {
        protected int count;

        protected Base() {}
    }
    //// a/Main.java
    package a;

    import static c.A.*;

    import c.A;

    class Main {
        public static void main(String[] args) {
            System.out.println(new c.A().count + new A().b.size() + MAX);
        }
    }
    //// c/C.java
    package c;

    public class C {}`,
    { input: { target: "c" } },
  ));

test("files of the new package keep the class that it would hide", () =>
  checkAction(
    moveFileToPackage,
    `
    //// a/List.java
    package a;

    public class «»List {}
    //// b/User.java
    package b;

    import a.*;

    class User {
        List list;
    }
    //// c/C.java
    package c;

    import java.util.*;

    class C {
        List<String> names = new ArrayList<>();
    }`,
    `
    //// c/List.java
    package c;

    public class List {}
    //// b/User.java
    package b;

    import c.*;

    class User {
        List list;
    }
    //// c/C.java
    package c;

    import java.util.*;
    import java.util.List;

    class C {
        List<String> names = new ArrayList<>();
    }`,
    { input: { target: "c" } },
  ));

test("a file leaves the unnamed package", () =>
  checkAction(
    moveFileToPackage,
    `
    //// A.java
    // Header.

    /** Documented. */
    public class «»A {}
    //// B.java
    class B extends A {}`,
    `
    //// x/y/A.java
    // Header.

    package x.y;

    /** Documented. */
    public class A {}
    //// B.java
    import x.y.A;

    class B extends A {}`,
    { input: { target: "x.y" } },
  ));

test("refuses where an override would end", () =>
  checkRefused(
    moveFileToPackage,
    `
    //// a/A.java
    package a;
    public class «»A { void m() {} }
    //// a/B.java
    package a;
    class B extends A { void m() {} }`,
    "no longer override",
    { input: { target: "c" } },
  ));

test("refuses where a sealed family would be split", () =>
  checkRefused(
    moveFileToPackage,
    `
    //// a/A.java
    package a;
    public sealed class «»A permits B {}
    //// a/B.java
    package a;
    public final class B extends A {}`,
    "is sealed",
    { input: { target: "c" } },
  ));

test("refuses where its users could not import from the unnamed package", () =>
  checkRefused(
    moveFileToPackage,
    `
    //// a/A.java
    package a;
    public class «»A {}
    //// a/B.java
    package a;
    class B extends A {}`,
    "unnamed package",
    { input: { target: "" } },
  ));

test("refuses where the package's name is not valid", () =>
  checkRefused(
    moveFileToPackage,
    `
    //// a/A.java
    package a;
    public class «»A {}`,
    "not a valid name",
    { input: { target: "../b" } },
  ));

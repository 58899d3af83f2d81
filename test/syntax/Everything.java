@Deprecated package p.q;

import java.util.*;
import static java.lang.Math.max;
import module java.base;

/** Not meant to compile: it holds each construct of the grammar. */
@SuppressWarnings({"a", "b",})
public sealed abstract class Everything<T extends Number & Comparable<? super T>, @A U> extends B<T>.C<U>
        implements I, J permits K {
    static final int A = 0x1F, B[] = {1, 0b1_0, 017,}, C;
    @A(x = 1, y = @B, z = {@C}) private volatile java.util.@A Map<String, int @A [][]> map;
    static { int i = 'a' + '\''; }
    { ; }

    <V> Everything(V v) throws E, F { if (v == null) throw new E(); <V>this(v, 1); }
    Everything(@A Outer Outer.this, int i) { outer.super(); }
    native int old(@A Everything<T, U> this, final String @A ... rest)[];

    enum Colour implements I { @A RED(1) { void f() {} }, GREEN,; Colour() {} }
    record Point<N>(@A N x, int... rest) implements I { Point { assert x != null : "x"; } }
    non-sealed interface Shape extends I { default void f() {} }
    @interface Tag { String[] value() default {}; }

    synchronized <R> R statements(List<? extends R> list) {
        final var a = 1L;
        record Local(int x) {}
        outer: for (int i = 0, j = 1; i < j; i++, j--) { continue outer; }
        for (final R r : list) break;
        while (a > 0) a >>>= 1;
        do { } while (false);
        if (a >= 1) f(); else if (a >> 1 < 2) g(); else { return null; }
        try (var in = open(); this.out;) { } catch (final E | F _) { } finally { }
        synchronized (this) { notify(); }
        switch (a) { case 1, 2: case 3: f(); break; default: }
        return switch (o) {
            case Point(var x, Point<?>(_, int _)) when x > 0 -> x;
            case String s -> { yield s; }
            case null, default -> throw new E();
        };
    }

    void expressions() {
        Object o = (I & J) () -> {}, p = (int) -a[0]++, q = !b ? c : d -> (final int e, var f) -> e;
        o = new int[1] @A [2][];
        o = new String[] {"a\"", """
            text "{" \""" block
            """};
        o = outer.new <T>Inner<>(1.5e3f) { int x; };
        o = Everything.this.<T>f(I.super.g(), super.h, int[].class, void.class, (x, y) -> x);
        f(List<String>::size, int[]::new, super::f, a.b::<T>c);
        b = o instanceof final String s && o instanceof int[] || (~i) % 2 != 0;
    }
}

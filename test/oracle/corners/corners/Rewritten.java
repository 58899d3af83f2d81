package corners;

import java.util.*;
import java.util.function.*;

/** What javac rewrites before it attributes it: records, enums, anonymous classes. Never run. */
class Rewritten<T> {

    record P(int x, String... y) {
        P {
            if (x < 0) throw new Error();
        }
    }

    enum E {
        A(1) {
            int f() {
                return 2;
            }
        },
        B;

        E() {}

        E(int i) {}

        int f() {
            return -1;
        }
    }

    class I {

        class J {}
    }

    @interface N {
        int[] v();
    }

    static class S extends Rewritten<String>.I {

        S(Rewritten<String> x) {
            x.super();
        }
    }

    @N(v = { 1, 2 })
    Object m(Object o, Rewritten<T> x) {
        a: for (;;) {
            if (o == null) break a;
        }
        IntFunction<int[]> f = int[]::new;
        var c = f.apply(1).clone();
        int n = c.length;
        var an = new Object() {
            int k;
        };
        an.k++;
        class L<U> {

            U u;
        }
        new L<T>().u = null;
        var j = x.new I().new J();
        try {
            m(j, x);
        } catch (IllegalStateException | ArithmeticException e) {
            e.getMessage();
        }
        var l = new ArrayList<>(List.of(1)) {};
        var mixed = List.of(1, "s").get(0);
        List.of(1)
            .stream()
            .map(i ->
                new Object() {
                    int q = i;
                }
            )
            .map(z -> z.q)
            .toList();
        return switch (E.A) {
            case A -> o instanceof P p ? p.y() : n;
            default -> Rewritten.this;
        };
    }
}

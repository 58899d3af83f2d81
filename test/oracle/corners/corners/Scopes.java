package corners;

import static java.lang.Math.*;
import static java.lang.Integer.MAX_VALUE;

import java.util.*;
import java.util.Map.Entry;

/** Shadowing, obscuring, inheritance and patterns. It is attributed, never run. */
class Scopes<T extends CharSequence & Comparable<T>> {
    sealed interface Tree<V> {
        record Leaf<V>(V value) implements Tree<V> {}

        record Fork<V>(Tree<V> left, Tree<V> right) implements Tree<V> {
            public Fork {
                Objects.requireNonNull(left);
            }
        }
    }

    enum Level {
        LOW(1) {
            int weight() {
                return super.weight() + rank;
            }
        },
        HIGH(2, "x", "y");

        final int rank;

        Level(int rank, String... aliases) {
            this.rank = rank;
        }

        int weight() {
            return valueOf("LOW").ordinal() + values().length;
        }
    }

    @interface Tag {
        Level[] value() default {};

        int order() default MAX_VALUE;
    }

    interface Named {
        String LOW = "low";

        default String name() {
            return LOW;
        }
    }

    static class Base {
        private int hidden;
        protected long size;

        class Part {}
    }

    class Inner extends Base implements Named {
        T own = value;
        Part part = new Part();

        public String name() {
            return Named.super.name() + Scopes.this.value + hidden + size + super.size + max(1, 2L);
        }
    }

    T value;
    String hidden;
    int size;
    List<String> String = new ArrayList<>();

    @Tag(value = Level.LOW, order = 1)
    int patterns(Object o, Tree<T> tree, Level level) {
        if (!(o instanceof Integer size) || size > 0) return this.size;
        while (!(o instanceof Entry<?, ?> entry)) o = String.get(size);
        if (tree instanceof Tree.Fork(Tree.Leaf(var left), var right) && left.length() > 0) return left.compareTo(value) + right.hashCode();
        switch (level) {
            case LOW:
                int shared = entry.getKey().hashCode();
                break;
            default:
                shared = 2;
        }
        return switch (tree) {
            case Tree.Leaf<T> leaf when leaf.value() instanceof String text && text.isEmpty() -> text.length();
            case Tree.Leaf<T>(T held) -> held.charAt(0);
            case Tree.Fork<T> fork -> {
                yield patterns(o, fork.left(), level);
            }
        };
    }

    void locals(Scopes<String> other, byte small, Character letter, int[] row, boolean flag) throws Exception {
        class Counter<N extends Number> {
            N count;
        }
        new Counter<Long>().count.longValue();
        other.new Inner().own.trim();
        var point = new Object() {
            int x = row.clone()[0] + row.length;
        };
        outer:
        for (var name : String) {
            for (int i = point.x, j = i; ; j++) continue outer;
        }
        var narrow = flag ? small : 1;
        var wide = flag ? letter : 1L;
        var boxed = flag ? 1 : null;
        var promoted = switch (small) { case 0 -> small; case 1 -> 'a'; default -> 2.0f; };
        try (var in = new java.io.StringReader(getClass().getName())) {
            small <<= in.read() >>> 2L;
        } catch (java.io.IOException | IllegalStateException e) {
            e.getMessage();
        }
    }
}

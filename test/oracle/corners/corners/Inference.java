package corners;

import static java.util.stream.Collectors.*;

import java.io.IOException;
import java.io.Serializable;
import java.util.*;
import java.util.concurrent.*;
import java.util.function.*;
import java.util.stream.*;

/** Generic calls, lambdas and method references. It is attributed, never run. */
class Inference {
    record Order(String customer, int quantity, double price, List<String> tags) {}

    interface Risky<T, X extends Exception> {
        T get() throws X;
    }

    static <T, X extends Exception> T attempt(Risky<T, X> risky) throws X {
        return risky.get();
    }

    static <T extends Comparable<T>> T least() {
        return null;
    }

    static <T> T pick(T a, T b) {
        return a;
    }

    static <A, B, C> Function<A, C> compose(Function<B, C> second, Function<A, B> first, A sample) {
        return a -> second.apply(first.apply(a));
    }

    static String read() throws IOException {
        return "";
    }

    void collectors(List<Order> orders) {
        var totals = orders.stream().collect(groupingBy(Order::customer, TreeMap::new, summingDouble(o -> o.price() * o.quantity())));
        Map<Boolean, Set<String>> split = orders.stream().collect(partitioningBy(o -> o.quantity() > 1, mapping(Order::customer, toCollection(TreeSet::new))));
        totals.entrySet().stream()
            .sorted(Map.Entry.<String, Double>comparingByValue().reversed().thenComparing(Map.Entry::getKey))
            .collect(toMap(Map.Entry::getKey, e -> e.getValue().intValue(), Integer::sum, LinkedHashMap::new))
            .forEach((name, total) -> System.out.println(name.trim() + total.byteValue()));
        orders.stream().flatMap(o -> o.tags().stream().map(tag -> Map.entry(tag, o))).collect(groupingBy(Map.Entry::getKey, collectingAndThen(counting(), Long::intValue))).get("").compareTo(1);
        orders.sort(Comparator.comparing(Order::customer, String.CASE_INSENSITIVE_ORDER).thenComparingInt(o -> -o.quantity()));
        String[] names = orders.stream().map(Order::customer).filter(Objects::nonNull).toArray(String[]::new);
        double mean = orders.stream().collect(teeing(summingInt(Order::quantity), counting(), (sum, count) -> sum / (double) count));
        IntStream.range(0, 3).mapToObj(Integer::toString).map(StringBuilder::new).reduce(StringBuilder::append).map(Optional::of).orElseThrow().get().reverse();
    }

    void bounds(List<? extends Number> numbers, List<? super Integer> sink, Class<?> type, boolean flag) throws Exception {
        var mixed = List.of(1, 2.0, "three");
        var either = pick(new ArrayList<String>(), new HashSet<String>());
        var arrays = flag ? new int[0] : new long[0];
        long widened = pick(1, 2);
        Collections.max(Arrays.asList(1, 2)).intValue();
        new ArrayList<>(numbers).get(0).doubleValue();
        sink.addAll(Collections.nCopies(2, 1));
        type.asSubclass(Number.class).getConstructor().newInstance().intValue();
        String text = least();
        attempt(Inference::read).length();
        attempt(() -> pick(read(), "")).length();
        attempt(() -> 1).intValue();
        compose(n -> n.longValue(), s -> s.length(), "").apply("").intValue();
        Runnable both = (Runnable & Serializable) () -> {};
        Function<Integer, Function<Integer, Integer>> curried = a -> b -> a + b;
        Comparator<? super String> written = (CharSequence a, CharSequence b) -> a.length() - b.length();
        Supplier<List<String>> chosen = flag ? ArrayList::new : () -> flag ? List.of() : new LinkedList<>();
        CompletableFuture.supplyAsync(() -> "a").thenCompose(a -> CompletableFuture.completedFuture(a.length())).handle((n, failure) -> failure == null ? n : -1).join().intValue();
    }

    void overloads(ExecutorService pool, List<Integer> list, Integer boxed, char letter, List raw) {
        pool.submit(() -> read());
        pool.submit(() -> { list.clear(); });
        pool.submit(list::size);
        list.remove(boxed);
        list.remove(letter);
        String.valueOf(letter + 1);
        String.format("%s", new Object[] {1});
        Math.max(boxed, 1L);
        new StringBuilder().append(pick(boxed, boxed)).append((char[]) null);
        EnumSet.of(TimeUnit.DAYS, TimeUnit.HOURS).size();
        Collections.unmodifiableList(raw).get(0);
        raw.toArray(new String[0]);
        prefer(() -> 1);
        prefer(list::size);
        prefer(() -> boxed);
    }

    void prefer(IntSupplier supplier) {}

    void prefer(Supplier<Integer> supplier) {}
}

package depot;

import static java.lang.Math.max;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.*;

/** Everyday code of every kind, for the build to run the server on. See {@link Parcel}. */
public class Depot {
    private static final int FRAGILE = 0x1;
    private static final int LIMIT;
    private static final Map<String, List<Parcel>> ROUTES = new HashMap<>();

    static {
        String limit = System.getProperty("depot.limit");
        boolean isLarge = limit != null && limit.startsWith("large");
        LIMIT = isLarge ? 30_000 : 2 * 1000;
    }

    static class Label {
        private final long[] codes = new long[4];

        Label() {
            codes[0] = System.nanoTime();
        }

        Label(Parcel parcel) {
            this();
            long flags = 0;
            flags = withFlag(parcel.has(Parcel.Mark.FRAGILE), FRAGILE, flags);
            flags = withFlag(parcel.has(Parcel.Mark.EXPRESS), FRAGILE << 1, flags);
            codes[1] = (short) parcel.getGrams();
            codes[2] = flags;
        }

        Parcel toParcel() {
            Parcel parcel = new Parcel("", (int) codes[1]);
            parcel.mark(Parcel.Mark.FRAGILE, (codes[2] & FRAGILE) != 0);
            return parcel;
        }

        private static long withFlag(boolean isSet, long flag, long flags) {
            return isSet ? flags | flag : flags;
        }
    }

    private final List<Parcel> parcels = new ArrayList<>();

    public Parcel accept(Parcel parcel) {
        if (parcel.getGrams() > LIMIT) {
            throw new IllegalArgumentException(String.format("%d g is too heavy", parcel.getGrams()));
        }
        Label label = new Label(parcel);
        ROUTES.computeIfAbsent(parcel.getTown(), town -> new ArrayList<>()).add(parcel);
        return label.toParcel();
    }

    int heaviest(String... towns) {
        int most = 0;
        for (String town : towns) {
            // A town without a route has no parcels.
            var route = Optional.ofNullable(ROUTES.get(town)).orElse(List.of());
            most = max(most, route.stream().mapToInt(Parcel::getGrams).sum());
        }
        return most;
    }

    void save(Path file) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < parcels.size(); i++) {
            switch (i % 2) {
                case 0 -> text.append(parcels.get(i).getTown());
                default -> text.append(" " + parcels.get(i));
            }
        }
        try {
            Files.writeString(
                    file.resolve("parcels.txt"),
                    text.toString().trim());
        } catch (IOException e) {
            throw new IllegalStateException("Cannot write " + file, e);
        }
    }
}

package depot;

import java.util.EnumSet;
import java.util.Objects;

public class Parcel implements Comparable<Parcel> {
    public enum Mark {
        FRAGILE,
        EXPRESS
    }

    private final EnumSet<Mark> marks = EnumSet.noneOf(Mark.class);
    private final String town;
    private int grams;

    public Parcel(String town, int grams) {
        this.town = Objects.requireNonNull(town);
        this.grams = grams;
    }

    public String getTown() {
        return town;
    }

    public int getGrams() {
        return grams;
    }

    public boolean has(Mark mark) {
        return marks.contains(mark);
    }

    public void mark(Mark mark, boolean isSet) {
        if (isSet) {
            marks.add(mark);
        } else {
            marks.remove(mark);
        }
    }

    @Override
    public int compareTo(Parcel other) {
        return Integer.compare(grams, other.grams);
    }
}

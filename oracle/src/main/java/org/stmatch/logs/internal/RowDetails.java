package org.stmatch.logs.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a log's optional columns say of each row.
 *
 * @param partners for each row, the row that it was matched with, or one of the two constants; empty if no row says
 * @param attributes for each row, its cells in the order of the names; empty if there are no names
 */
@SuppressWarnings("ArrayRecordComponent")
public record RowDetails(int[] partners, List<String> attributeNames, String[][] attributes) {
    public static final int NO_PARTNER = -1;

    /** The row says that it was matched, but not with whom. */
    public static final int UNKNOWN_PARTNER = -2;

    public int partnerOf(int row) {
        return partners.length == 0 ? NO_PARTNER : partners[row];
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof RowDetails that
                && namedPairs().equals(that.namedPairs())
                && attributeNames.equals(that.attributeNames)
                && Arrays.deepEquals(attributes, that.attributes);
    }

    @Override
    public int hashCode() {
        return attributeNames.hashCode();
    }

    private List<Long> namedPairs() {
        return IntStream.range(0, partners.length)
                .filter(row -> partners[row] >= 0)
                .mapToObj(row -> (long) row << Integer.SIZE | partners[row])
                .toList();
    }
}

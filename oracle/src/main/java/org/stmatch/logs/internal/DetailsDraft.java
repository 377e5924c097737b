package org.stmatch.logs.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Collects a log's {@link RowDetails}, by the rows' numbers in a {@link LogDraft}. */
public final class DetailsDraft {
    /** Most attributes repeat a few values, which are then kept once. */
    private static final int MOST_SHARED_CELLS = 100_000;

    private final List<String> attributeNames;
    private final List<String[]> attributes = new ArrayList<>();
    private final Map<String, String> sharedCells = new HashMap<>();
    private int[] partners = new int[0];

    public DetailsDraft(List<String> attributeNames) {
        this.attributeNames = attributeNames;
    }

    /** Adds the cells of the next row. If there are attributes, it must be called for each row. */
    public void addAttributes(String[] cells) {
        for (int column = 0; column < cells.length; column++) {
            if (sharedCells.size() < MOST_SHARED_CELLS) {
                sharedCells.putIfAbsent(cells[column], cells[column]);
            }
            cells[column] = sharedCells.getOrDefault(cells[column], cells[column]);
        }
        attributes.add(cells);
    }

    public void markMatched(int row) {
        setPartner(row, RowDetails.UNKNOWN_PARTNER);
    }

    public void pair(int one, int other) {
        setPartner(one, other);
        setPartner(other, one);
    }

    private void setPartner(int row, int partner) {
        int known = partners.length;
        if (row >= known) {
            partners = Arrays.copyOf(partners, row + 1 + row / 2);
            Arrays.fill(partners, known, partners.length, RowDetails.NO_PARTNER);
        }
        partners[row] = partner;
    }

    int compareAttributes(int one, int other) {
        return attributeNames.isEmpty() ? 0 : Arrays.compare(attributes.get(one), attributes.get(other));
    }

    /** Returns the details of some of so many rows, in a new order. */
    RowDetails build(int[] rows, int draftSize) {
        return new RowDetails(
                partners.length == 0 ? partners : renumberedPartners(rows, draftSize),
                attributeNames,
                attributeNames.isEmpty()
                        ? new String[0][]
                        : Arrays.stream(rows).mapToObj(attributes::get).toArray(String[][]::new));
    }

    private int[] renumberedPartners(int[] rows, int draftSize) {
        int[] places = new int[draftSize];
        Arrays.fill(places, RowDetails.UNKNOWN_PARTNER);
        for (int place = 0; place < rows.length; place++) {
            places[rows[place]] = place;
        }
        return Arrays.stream(rows)
                .map(row -> row < partners.length ? partners[row] : RowDetails.NO_PARTNER)
                .map(partner -> partner < 0 ? partner : places[partner])
                .toArray();
    }
}

package org.stmatch.logs.internal;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.stmatch.internal.Figures;
import org.stmatch.market.MarketModel;
import org.stmatch.market.OfflineType;
import org.stmatch.market.internal.DirectedPool;
import org.stmatch.market.internal.MarketParts;

/**
 * The types that a log names, numbered as streams: those of the first side, then those of the second.
 *
 * @param firstSide how many are offline or left; in a log without sides, all
 */
public record LogTypes(MarketParts.Form form, List<String> names, int firstSide) {
    public boolean everyoneWaits() {
        return form != MarketParts.Form.ONE_SIDED;
    }

    /** Returns how many streams wait. They come first. */
    public int waiting() {
        return everyoneWaits() ? names.size() : firstSide;
    }

    public List<LogSide> sides() {
        return LogSide.of(form);
    }

    public LogSide sideOf(int stream) {
        return sides().get(stream < firstSide ? 0 : 1);
    }

    public List<String> namesOn(LogSide side) {
        return side.index() == 0 ? names.subList(0, firstSide) : names.subList(firstSide, names.size());
    }

    /** Returns a type's name in a message, with its side if both sides of those who wait use the name. */
    public String labelOf(int stream) {
        String name = names.get(stream);
        // Each side's names are sorted.
        boolean onBothSides = form == MarketParts.Form.TWO_SIDED
                && sides().stream().allMatch(side -> Collections.binarySearch(namesOn(side), name) >= 0);
        return onBothSides ? name + " (" + sideOf(stream).word() + ")" : name;
    }

    /** Returns the market's stream for each of these, or throws if the market is of another form or lacks a type. */
    public int[] streamsIn(MarketModel market) {
        MarketParts parts = MarketParts.of(
                market instanceof DirectedPool directed ? directed.pool().source() : market);
        if (parts.form() != form) {
            throw new IllegalArgumentException("the log has " + LogSide.wordsOf(form)
                    + " rows, but the market is one for " + LogSide.wordsOf(parts.form()) + " rows; fit the log again");
        }
        return sides().stream()
                .flatMapToInt(side -> side.index() == 0
                        ? indexes(side, parts.first())
                        : indexes(side, parts.second())
                                .map(index -> parts.first().size() + index))
                .toArray();
    }

    private IntStream indexes(LogSide side, List<OfflineType> inMarket) {
        Map<String, Integer> places = new HashMap<>();
        inMarket.forEach(type -> places.put(type.name(), places.size()));
        List<String> missing =
                namesOn(side).stream().filter(name -> !places.containsKey(name)).toList();
        if (!missing.isEmpty()) {
            throw new IllegalArgumentException(
                    "the log has " + Figures.count(missing.size(), side.word() + " type") + " that the market lacks: "
                            + LogRows.some(missing) + "; add each to the market, or fit the log again");
        }
        return namesOn(side).stream().mapToInt(name -> Objects.requireNonNull(places.get(name)));
    }
}

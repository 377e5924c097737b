package org.stmatch.simulation.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.stmatch.logs.internal.LogRows;
import org.stmatch.logs.internal.RowOutcome;
import org.stmatch.policy.Node;

/** Finds a node's row of the log by its id. Ids count the waiting rows, and the online ones, in the order of play. */
public final class NodeAttributes {
    static final NodeAttributes NONE = new NodeAttributes(List.of(), new String[0][], new String[0][]);

    private final List<String> columns;
    private final String[][] ofWaiting;
    private final String[][] ofOnline;

    private NodeAttributes(List<String> columns, String[][] ofWaiting, String[][] ofOnline) {
        this.columns = columns;
        this.ofWaiting = ofWaiting;
        this.ofOnline = ofOnline;
    }

    static NodeAttributes of(LogRows log) {
        List<String> columns = log.details().attributeNames();
        return columns.isEmpty() ? NONE : new NodeAttributes(columns, cellsOf(log, false), cellsOf(log, true));
    }

    private static String[][] cellsOf(LogRows log, boolean online) {
        return IntStream.range(0, log.size())
                .filter(row -> (log.outcome(row) == RowOutcome.ONLINE) == online)
                .mapToObj(row -> log.details().attributes()[row])
                .toArray(String[][]::new);
    }

    Optional<String> of(long id, String column) {
        int index = columns.indexOf(column);
        if (index < 0) {
            return Optional.empty();
        }
        String[] cells =
                id < NodeSeeds.FIRST_ONLINE_ID ? ofWaiting[(int) id] : ofOnline[(int) (id - NodeSeeds.FIRST_ONLINE_ID)];
        return Optional.of(cells[index]).filter(cell -> !cell.isEmpty());
    }

    /** Returns all the attributes that a node of a run has, in the order of their columns. */
    public static Map<String, String> allOf(Node node) {
        NodeAttributes source = node instanceof WaitingNode waiting
                ? waiting.seeds.attributes()
                : node instanceof OnlineNode online ? online.seeds().attributes() : NONE;
        Map<String, String> all = new LinkedHashMap<>();
        source.columns.forEach(column -> node.attribute(column).ifPresent(cell -> all.put(column, cell)));
        return all;
    }
}

package org.stmatch.market;

import java.util.HashMap;
import java.util.Map;

/** The names on one side of a market under construction. */
final class TypeIndex {
    private final String side;
    private final Map<String, Integer> indexes = new HashMap<>();

    TypeIndex(String side) {
        this.side = side;
    }

    void add(String name) {
        if (indexes.putIfAbsent(name, indexes.size()) != null) {
            throw new IllegalArgumentException(
                    "there are two " + side + "s named \"" + name + "\"; rename or merge them");
        }
    }

    int indexOf(String name) {
        Integer index = indexes.get(name);
        if (index == null) {
            throw new IllegalArgumentException(
                    "there is no " + side + " named \"" + name + "\"; add it before its edges");
        }
        return index;
    }

    int checked(int index) {
        if (index < 0 || index >= indexes.size()) {
            throw new IllegalArgumentException(
                    "there is no " + side + " with index " + index + " among the " + indexes.size() + " added so far");
        }
        return index;
    }

    static IllegalArgumentException repeatedEdge(String first, String second) {
        return new IllegalArgumentException(
                "there are two edges between \"" + first + "\" and \"" + second + "\"; keep one");
    }
}

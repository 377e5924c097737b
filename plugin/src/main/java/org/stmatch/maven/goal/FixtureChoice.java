package org.stmatch.maven.goal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.stmatch.fixtures.Fixtures;
import org.stmatch.fixtures.StandardFixtures;
import org.stmatch.market.Market;
import org.stmatch.market.MarketModel;

/**
 * The fixtures that the parameters ask for.
 *
 * @param paths the user's files and folders
 * @param standard whether the built-in suite follows them
 * @param only the names of those to run, or none for all
 */
public record FixtureChoice(List<Path> paths, boolean standard, List<String> only) {
    /** Reads the files. */
    public Suite read() {
        List<MarketModel> all = new ArrayList<>(Fixtures.readAll(paths));
        if (standard) {
            Set<String> own = all.stream().map(MarketModel::name).collect(Collectors.toSet());
            for (Market market : StandardFixtures.all()) {
                if (own.contains(market.name())) {
                    throw new IllegalArgumentException("two fixtures are named \"" + market.name() + "\": a standard"
                            + " one and one in " + paths + "; rename yours, or set stmatch.standardFixtures to false");
                }
                all.add(market);
            }
        }
        Suite whole = new Suite(all, all.stream().map(MarketModel::name).toList());
        return only.isEmpty() ? whole : whole.narrowedTo(only);
    }
}

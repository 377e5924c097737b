package org.stmatch.maven.goal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stmatch.fixtures.StandardFixtures;
import org.stmatch.fixtures.SyntheticMarkets;
import org.stmatch.market.GeneralMarket;
import org.stmatch.market.MarketModel;
import org.stmatch.maven.Released;
import org.stmatch.verification.internal.overview.BoundsCalculator;

/** Users' scripts read the reports, so each released key keeps its place and its type. */
class ReleasedKeysTest {
    @TempDir
    Path folder;

    @Test
    void reportJsonKeepsItsKeys() throws Exception {
        TestProject project = new TestProject(folder);
        project.add(StandardFixtures.named("save-it-for-later"));
        project.settings = project.settings.withMaxArrivals(20_000_000);
        project.record("greedy");
        project.useBaseline = true;
        project.referenceRatios = true;
        project.compareWith = Optional.of("correlated-proposals");
        project.samplers = List.of("com.acme.IndependentCoins");

        assertThat(keysOf(project.verify("greedy"))).containsAll(Released.lines("report-keys.txt"));
    }

    @Test
    void boundsJsonKeepsItsKeys() throws Exception {
        List<MarketModel> markets = List.of(
                SyntheticMarkets.city(10, 1),
                StandardFixtures.named("pick-the-best"),
                GeneralMarket.builder("club").type("a", 2, 1).link("a", "a", 1).build());
        ReportFiles.write(
                markets.stream()
                        .map(market -> BoundsCalculator.of(market, line -> {}))
                        .toList(),
                folder);

        assertThat(keysOf(new TestProject(folder).read("bounds.json"))).containsAll(Released.lines("bounds-keys.txt"));
    }

    private static Set<String> keysOf(JsonNode report) {
        Set<String> keys = new TreeSet<>();
        collect(report, "", keys);
        return keys;
    }

    private static void collect(JsonNode node, String path, Set<String> keys) {
        keys.add(path + " " + node.getNodeType());
        if (node.isArray()) {
            node.forEach(item -> collect(item, path, keys));
        }
        node.properties().forEach(field -> collect(field.getValue(), path + "/" + field.getKey(), keys));
    }
}

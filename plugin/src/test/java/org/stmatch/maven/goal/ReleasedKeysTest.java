package org.stmatch.maven.goal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stmatch.fixtures.Fixtures;
import org.stmatch.fixtures.StandardFixtures;
import org.stmatch.fixtures.SyntheticMarkets;
import org.stmatch.market.MarketModel;
import org.stmatch.market.TwoSidedMarket;
import org.stmatch.maven.Released;
import org.stmatch.verification.internal.overview.BoundsCalculator;

/** Users' scripts read the reports, so each released key keeps its place and its type. */
class ReleasedKeysTest {
    private static final String LOG = """
            side,type,arrival,end,outcome
            offline,van,2024-06-13 09:00,2024-06-13 09:30,abandoned
            offline,van,2024-06-13 10:00,2024-06-13 10:15,matched
            online,parcel,2024-06-13 10:15,,
            online,parcel,2024-06-13 11:00,,
            """;

    @TempDir
    Path folder;

    @Test
    void reportJsonKeepsItsKeys() throws Exception {
        TestProject project = new TestProject(folder);
        project.add(StandardFixtures.named("save-it-for-later"));
        project.addReplay(LOG);
        project.settings =
                project.settings.withMaxArrivals(1_000_000).withPrecision(1).withHorizon(10);
        // The entries of a policy that is not checked bring a notice.
        project.record("greedy", "longest-queue");
        project.useBaseline = true;
        project.referenceRatios = true;
        project.compareWith = Optional.of("correlated-proposals");
        project.samplers = List.of("com.acme.IndependentCoins");

        assertThat(keysOf(project.verify("greedy"))).containsAll(Released.lines("report-keys.txt"));
    }

    @Test
    void boundsJsonKeepsItsKeys() throws Exception {
        TestProject project = new TestProject(folder);
        List<MarketModel> markets = List.of(
                SyntheticMarkets.city(10, 1),
                StandardFixtures.named("rare-jackpot"),
                TwoSidedMarket.builder("carpool")
                        .left("driver", 2, 0.5)
                        .right("commuter", 3, 4)
                        .right("tourist", 0.5, 1)
                        .link("driver", "commuter", 1)
                        .link("driver", "tourist", 2.5)
                        .build(),
                Fixtures.read(project.addReplay(LOG)));
        ReportFiles.write(
                markets.stream()
                        .map(market -> BoundsCalculator.of(market, line -> {}))
                        .toList(),
                folder);

        assertThat(keysOf(project.read("bounds.json"))).containsAll(Released.lines("bounds-keys.txt"));
    }

    @Test
    void fitJsonKeepsItsKeys() throws Exception {
        TestProject project = new TestProject(folder);
        project.addReplay(LOG);

        assertThat(keysOf(project.read("fit.json"))).containsAll(Released.lines("fit-keys.txt"));
    }

    @Test
    void aKeyThatIsNewMissingOrOfAnotherTypeBreaksTheSchema() throws Exception {
        TestProject project = new TestProject(folder);
        project.addReplay(LOG);
        ObjectNode fit = (ObjectNode) project.read("fit.json");

        assertThat(ReportSchemas.faultsOf("fit.json", fit.deepCopy().put("extra", 1)))
                .hasSize(1);
        assertThat(ReportSchemas.faultsOf("fit.json", fit.deepCopy().without("span")))
                .hasSize(1);
        assertThat(ReportSchemas.faultsOf("fit.json", fit.deepCopy().put("span", "a week")))
                .hasSize(1);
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

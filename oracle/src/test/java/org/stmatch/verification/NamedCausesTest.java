package org.stmatch.verification;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stmatch.market.GeneralMarket;
import org.stmatch.policy.Matchmaker;
import org.stmatch.policy.Node;
import org.stmatch.policy.Pool;

/** A lobby with a list of its own, and three slips in keeping that list and its timer. */
class NamedCausesTest {
    private static final GeneralMarket LOBBY = GeneralMarket.builder("lobby")
            .type("player", 3, 1)
            .link("player", "player", 1)
            .build();

    private record Lobby(String slip, List<Node> players) implements Matchmaker {
        @Override
        public void arrived(Node node, Pool pool) {
            players.add(node);
            if (node.id() == 0) {
                pool.wakeAt(pool.now() + 0.1);
            }
        }

        @Override
        public void abandoned(Node node, Pool pool) {
            players.removeIf(player -> player.equals(node) && !slip.equals("keeps leavers"));
        }

        @Override
        public void wake(Pool pool) {
            if (!players.isEmpty() || !slip.equals("sleeps when empty")) {
                pool.wakeAt(pool.now() + 0.1);
            }
            while (players.size() > 1 && !slip.equals("never matches")) {
                pool.match(players.get(0), players.get(1));
                players.subList(0, slip.equals("keeps one partner") ? 1 : 2).clear();
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sleeps when empty | no wake-up is pending | gave up
            keeps one partner | was matched already   | gave up
            keeps leavers     | gave up at time       | matched already
            never matches     | is never matched      | wake-up
            """)
    void theMessageNamesTheCauseAndNoOther(String slip, String cause, String other) {
        PolicyResult result = Desks.only(PolicyCheck.ofPool(market -> random -> new Lobby(slip, new ArrayList<>()))
                .on(LOBBY));

        assertThat(result.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(result.message()).contains(cause).doesNotContain(other);
    }
}

package com.acme;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.stmatch.market.Market;
import org.stmatch.policy.Dispatcher;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.policy.Node;
import org.stmatch.policy.Plan;
import org.stmatch.policy.Queues;

/** Each constant is one setting of the matcher, and is checked as a policy. */
public enum Bikes implements MatchingPolicy {
    OWN_ZONE,
    ANY_ZONE;

    @Override
    public Plan plan(Market market) {
        return random -> new Dispatcher() {
            private final BikeMatcher matcher = new BikeMatcher(Bikes.this == ANY_ZONE);
            private final Map<String, Node> nodes = new HashMap<>();

            @Override
            public void arrived(Node node) {
                nodes.put("bike-" + node.id(), node);
                matcher.add(
                        "bike-" + node.id(),
                        market.offlineTypes().get(node.type()).name());
            }

            @Override
            public void abandoned(Node node) {
                nodes.remove("bike-" + node.id());
                matcher.remove("bike-" + node.id());
            }

            @Override
            public Optional<Node> match(int type, Queues queues) {
                return matcher.assign(market.onlineTypes().get(type).name()).map(nodes::remove);
            }
        };
    }
}

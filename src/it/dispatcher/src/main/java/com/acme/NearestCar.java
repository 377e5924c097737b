package com.acme;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.stmatch.market.Market;
import org.stmatch.policy.Dispatcher;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.policy.Node;
import org.stmatch.policy.Plan;
import org.stmatch.policy.Queues;

/** Gives each rider the nearest car, in a town of two kilometres by two. */
public final class NearestCar implements MatchingPolicy {
    private record Place(double x, double y) {
        static Place of(Node node) {
            SplittableRandom random = new SplittableRandom(node.seed());
            return new Place(2 * random.nextDouble(), 2 * random.nextDouble());
        }

        double distanceTo(Place other) {
            return StrictMath.hypot(x - other.x, y - other.y);
        }
    }

    @Override
    public Plan plan(Market market) {
        return random -> new Dispatcher() {
            private final Map<Node, Place> cars = new LinkedHashMap<>();

            @Override
            public void arrived(Node car) {
                cars.put(car, Place.of(car));
            }

            @Override
            public void abandoned(Node car) {
                cars.remove(car);
            }

            @Override
            public Optional<Node> match(int type, Queues queues) {
                Place rider = Place.of(queues.arriving());
                Optional<Node> chosen = cars.keySet().stream()
                        .min(Comparator.comparingDouble(car -> cars.get(car).distanceTo(rider)));
                chosen.ifPresent(
                        car -> queues.record("distance", cars.remove(car).distanceTo(rider)));
                return chosen;
            }
        };
    }
}

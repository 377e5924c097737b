package com.acme;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.stmatch.lp.Relaxation;
import org.stmatch.market.Market;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.policy.Plan;

/** Plans with the LP how often each waiting driver should offer a ride, and takes the best offer. */
public final class PlannedDispatch implements MatchingPolicy {
    private record Offer(int driverType, double chance) {}

    @Override
    public Plan plan(Market market) {
        double[] chances = Relaxation.ONLINE.solve(market).proposalProbabilities();
        List<List<Offer>> offers = new ArrayList<>();
        for (int riderType = 0; riderType < market.onlineTypes().size(); riderType++) {
            offers.add(market.edgesOfOnline(riderType).stream() // best reward first
                    .map(edge -> new Offer(edge.offline(), chances[market.edgeIndex(edge.offline(), edge.online())]))
                    .filter(offer -> offer.chance() > 0)
                    .toList());
        }
        return random -> (riderType, queues) -> {
            double draw = random.nextDouble();
            for (Offer offer : offers.get(riderType)) {
                draw -= queues.size(offer.driverType()) * offer.chance();
                if (draw < 0) {
                    return queues.oldest(offer.driverType());
                }
            }
            return Optional.empty(); // keep the drivers for a better rider
        };
    }
}

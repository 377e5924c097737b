package com.acme;

import java.util.List;
import java.util.Optional;
import org.stmatch.market.Market;
import org.stmatch.market.OfflineType;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.policy.Plan;

/** Sends a parcel by bike if it can, and keeps some vans for furniture. */
public final class CourierDispatch implements MatchingPolicy {
    private static final int VANS_KEPT = 2;

    @Override
    public Plan plan(Market market) {
        List<String> couriers =
                market.offlineTypes().stream().map(OfflineType::name).toList();
        int bike = couriers.indexOf("bike");
        int van = couriers.indexOf("van");
        return random -> (order, queues) -> {
            if (market.onlineTypes().get(order).name().equals("furniture")) {
                return queues.oldest(van);
            }
            return queues.oldest(bike).or(() -> queues.size(van) > VANS_KEPT ? queues.oldest(van) : Optional.empty());
        };
    }
}

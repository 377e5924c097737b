package org.stmatch.verification.internal.hunt;

import java.util.List;
import java.util.random.RandomGenerator;
import org.stmatch.market.Edge;
import org.stmatch.market.OfflineType;
import org.stmatch.market.internal.MarketParts.Form;

/** Random markets, and random steps from one market to a nearby one. Rates and rewards move on a log scale. */
final class MarketMutator {
    private static final int MOST_TYPES = 12;

    private final RandomGenerator random;
    private final List<Form> forms;

    private final boolean keepsTypes;

    MarketMutator(RandomGenerator random, List<Form> forms, boolean keepsTypes) {
        this.keepsTypes = keepsTypes;
        this.forms = forms;
        this.random = random;
    }

    /** Returns whether only numbers may change, for a policy that knows its types by name. */
    boolean keepsTypes() {
        return keepsTypes;
    }

    /** Draws a market with up to so many types a side, its queues from nearly always empty to hundreds long. */
    CandidateMarket randomMarket(int mostTypes) {
        Form form = forms.get(forms.size() == 1 ? 0 : random.nextInt(forms.size()));
        boolean pool = form != Form.ONE_SIDED;
        CandidateMarket candidate = new CandidateMarket(form, List.of(), List.of(), List.of());
        double error = random.nextDouble(0.3, 1.5);
        for (int type = form == Form.GENERAL ? -1 : random.nextInt(mostTypes); type >= 0; type--) {
            double arrivalRate = power(-error / 2, error / 2);
            candidate = candidate.plusOffline(arrivalRate, arrivalRate / power(-1.5, pool ? 1.5 : 2.5));
        }
        for (int type = random.nextInt(mostTypes); type >= 0; type--) {
            double arrivalRate = power(-1.3 * error, error);
            candidate = candidate.plusPartner(arrivalRate, pool ? arrivalRate / power(-1.5, 1.5) : 1);
            // Often a rare type pays more, so that it still matters.
            double worth = power(-0.7, 0.7) / (random.nextBoolean() ? arrivalRate : 1);
            int online = candidate.partners().size() - 1;
            for (int offline = 0; offline < candidate.offline().size(); offline++) {
                if (random.nextInt(5) > 0) {
                    candidate = candidate.withEdge(
                            offline, online, random.nextInt(30) == 0 ? 0 : worth * power(-error / 2, error / 2));
                }
            }
        }
        // Other units of time and reward find constants that a policy takes for granted.
        return candidate.scaleRates(unit()).scaleRewards(unit());
    }

    /** Returns a neighbour of a market that has at least one edge. */
    CandidateMarket step(CandidateMarket from) {
        return keepsTypes || random.nextInt(5) > 0 ? stepNumbers(from) : stepShape(from);
    }

    /** Returns a neighbour with the same types and edges. */
    CandidateMarket stepNumbers(CandidateMarket from) {
        CandidateMarket candidate = from;
        do {
            double factor = StrictMath.exp(random.nextGaussian() * (random.nextBoolean() ? 0.4 : 1.3));
            int offline = 2 * random.nextInt(from.offline().size());
            int number = random.nextInt(from.numbers().length);
            candidate = switch (random.nextInt(12)) {
                case 0 -> candidate.scaleRates(factor * factor);
                case 1 -> candidate.scaleRewards(factor * factor);
                case 2 -> candidate.map(offline, offline + 2, rate -> rate * factor);
                case 3 -> candidate.map(from.firstOnlineNumber(), from.firstRewardNumber(), rate -> rate * factor);
                default -> candidate.map(number, number + 1, value -> value * factor);
            };
        } while (random.nextInt(3) == 0);
        return candidate;
    }

    private CandidateMarket stepShape(CandidateMarket from) {
        int index = random.nextInt(from.edges().size());
        Edge edge = from.edges().get(index);
        OfflineType supply = from.offline().get(edge.offline());
        OfflineType partner = from.partners().get(edge.online());
        double reward = edge.reward() * (random.nextInt(4) == 0 ? 1 : power(-1, 1));
        return switch (random.nextInt(from.types() < MOST_TYPES ? 6 : 4)) {
            case 0 -> from.withoutEdge(index);
            case 1 -> from.withoutOffline(edge.offline(), edge.offline() + 1);
            case 2 -> from.withoutPartners(edge.online(), edge.online() + 1);
            case 3 ->
                from.withEdge(
                        random.nextInt(from.offline().size()),
                        random.nextInt(from.partners().size()),
                        reward);
            case 4 ->
                from.plusOffline(supply.arrivalRate() * power(-1, 1), supply.departureRate() * power(-1, 1))
                        .withEdge(from.offline().size(), edge.online(), reward);
            default ->
                from.plusPartner(partner.arrivalRate() * power(-1.5, 1.5), partner.departureRate())
                        .withEdge(edge.offline(), from.partners().size(), reward);
        };
    }

    private double unit() {
        return random.nextInt(3) == 0 ? StrictMath.pow(10, random.nextInt(-4, 5)) : 1;
    }

    private double power(double low, double high) {
        return StrictMath.pow(10, random.nextDouble(low, high));
    }
}

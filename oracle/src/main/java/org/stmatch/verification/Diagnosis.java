package org.stmatch.verification;

import java.util.List;
import java.util.OptionalDouble;

/**
 * Where a policy's gain differs from the LP's plan, or on a log from hindsight. These are point estimates that explain
 * a verdict; none decides one. Rates and gains are per unit time.
 *
 * <p>For a pool policy, every type is in both lists, an edge is a link, and each partner earns half of a reward. A node
 * found no one, or was declined, by whether a partner was waiting when it gave up.
 *
 * <p> Made by the library, and not for users to implement.
 *
 * @since 0.1.0
 */
public interface Diagnosis {
    /** Returns the largest cause of the gap, in a line. */
    String largestCause();

    /** Returns the online types, largest shortfall first. */
    List<OnlineRow> onlineTypes();

    /** Returns the edges that differ most from the plan, at most 200, largest difference in gain first. */
    List<EdgeRow> edges();

    /** Returns the offline types, in the market's order. */
    List<OfflineRow> offlineTypes();

    /**
     * What became of one online type.
     *
     * @param name the type's name
     * @param gain what it earned
     * @param plannedGain what the LP plans for it
     * @param foundNoOne the share of its arrivals that found no neighbour waiting
     * @param declined the share that the policy let go although a neighbour was waiting
     * @param gainChange the change in its gain from the baseline, on the same sample paths, if there is one
     */
    record OnlineRow(
            String name,
            double gain,
            double plannedGain,
            double foundNoOne,
            double declined,
            OptionalDouble gainChange) {}

    /**
     * How much one edge was used.
     *
     * @param offline the offline type's name
     * @param online the online type's name
     * @param reward what a match earns
     * @param matchRate how often it was used
     * @param plannedMatchRate how often the LP plans to use it
     */
    record EdgeRow(String offline, String online, double reward, double matchRate, double plannedMatchRate) {}

    /**
     * What became of one offline type.
     *
     * @param name the type's name
     * @param abandoned the share of its nodes that left unmatched
     * @param plannedAbandoned the same share in the LP's plan
     * @param meanWait the mean time in the queue, matched or not
     * @param meanQueue the mean number waiting
     */
    record OfflineRow(String name, double abandoned, double plannedAbandoned, double meanWait, double meanQueue) {}
}

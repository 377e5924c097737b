package org.stmatch.verification.internal.model;

import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import org.stmatch.internal.Figures;

/**
 * All that a check found on service.
 *
 * @param unseen the largest loss that a comparison could have missed, if it found none to fail
 * @param timeUnit such as "hour", if the fixture has one
 */
public record ServiceOutcome(
        List<TypeOutcome> types,
        List<MeasureOutcome> measures,
        List<TargetOutcome> targets,
        Optional<UnseenLoss> unseen,
        Optional<String> timeUnit) {
    public static final ServiceOutcome NONE =
            new ServiceOutcome(List.of(), List.of(), List.of(), Optional.empty(), Optional.empty());

    /**
     * Losses, as shares of a type's arrivals, that a comparison has not ruled out.
     *
     * @param type the label of the type with the largest
     * @param usual the largest among the types with the smallest, which make up nine tenths of the arrivals
     * @param grouped whether some types were judged only in groups
     */
    public record UnseenLoss(String type, double largest, double usual, boolean grouped) {

        /** Returns words that follow a subject. */
        public String describe() {
            return "could have missed a loss in service of up to " + percent(largest) + " for " + type
                    + (percent(usual).equals(percent(largest))
                            ? ""
                            : ", and of up to " + percent(usual) + " for the types of nine tenths of the arrivals")
                    + (grouped ? "; the thinnest types were judged only in groups" : "");
        }

        private static String percent(double share) {
            return Figures.fixed(100 * share, share < 0.1 ? 1 : 0, RoundingMode.CEILING) + "%";
        }
    }
}

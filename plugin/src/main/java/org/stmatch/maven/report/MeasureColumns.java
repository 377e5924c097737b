package org.stmatch.maven.report;

import java.util.List;
import java.util.Optional;
import org.stmatch.internal.Figures;
import org.stmatch.verification.internal.model.IntervalText;
import org.stmatch.verification.internal.model.MeasureOutcome;
import org.stmatch.verification.internal.model.ServiceText;

/** The figures of a measure, as every table shows them. */
public final class MeasureColumns {
    public static final List<Column<MeasureOutcome>> ALL = List.of(
            Column.right(
                    "Mean",
                    measure -> Optional.of(ServiceText.ofAmount(measure.mean(), 0, Optional.empty())
                            .withRange())),
            Column.right(
                    "95th percentile",
                    measure -> Optional.of(Figures.significant(measure.percentile(), 3)
                            + measure.percentileBefore()
                                    .map(old -> " (was " + Figures.significant(old, 3) + ")")
                                    .orElse(""))),
            Column.right(
                    "Change in high values",
                    measure -> measure.lateChange()
                            .map(change -> IntervalText.ofDifference(change, 1).withRange())));

    private MeasureColumns() {}
}

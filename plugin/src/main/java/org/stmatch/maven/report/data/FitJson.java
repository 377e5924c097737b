package org.stmatch.maven.report.data;

import java.util.Optional;
import java.util.stream.IntStream;
import org.stmatch.logs.internal.TimeAxis;
import org.stmatch.maven.report.FitReport;

/** The text of fit.json. */
public final class FitJson {
    private FitJson() {}

    public static String of(FitReport report) {
        TimeAxis axis = report.log().axis();
        return new Json()
                .put("format", 1)
                .put("span", report.log().span())
                .putOrNull("timeUnit", Optional.of(axis.unit()).filter(unit -> axis.hasDates()))
                .put("from", axis.moment(0))
                .put("to", axis.moment(report.log().span()))
                .put("notes", report.notes())
                .put("warnings", report.warnings())
                .putEach(
                        "offline",
                        IntStream.range(0, report.fit().offline().size())
                                .boxed()
                                .toList(),
                        type -> Json.of(report.fit().offline().get(type))
                                .put("side", report.log().types().sideOf(type).word()))
                .put("online", report.fit().online())
                .text();
    }
}

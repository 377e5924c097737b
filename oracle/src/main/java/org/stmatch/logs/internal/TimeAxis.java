package org.stmatch.logs.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import org.stmatch.internal.Figures;

/**
 * How a log's own times, which count from the start of its span, are put in words.
 *
 * @param unit such as "hour"; empty for plain numbers
 * @param ticksPerUnit the microseconds in the unit, or 1 for plain numbers
 * @param origin the start of the span, as the number in the log or in microseconds since 1970
 * @param zone in which dates are shown
 */
public record TimeAxis(String unit, double ticksPerUnit, double origin, ZoneId zone) {
    public static final TimeAxis NUMBERS = new TimeAxis("", 1, 0, ZoneOffset.UTC);

    private static final DateTimeFormatter TO_THE_SECOND =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

    TimeAxis startingAt(double ticks) {
        return new TimeAxis(unit, ticksPerUnit, ticks, zone);
    }

    public boolean hasDates() {
        return !unit.isEmpty();
    }

    /** Returns a time as the log would write it. */
    public String moment(double time) {
        return hasDates()
                ? TO_THE_SECOND.format(dateAt(time))
                : new BigDecimal(origin + time)
                        .round(new MathContext(14))
                        .stripTrailingZeros()
                        .toPlainString();
    }

    /** Returns a number of the log, or its microseconds since 1970, as the log would write it. */
    public String momentAt(double ticks) {
        return startingAt(ticks).moment(0);
    }

    /** Returns the date of a time, in a log that has dates. */
    public LocalDateTime dateAt(double time) {
        return LocalDateTime.ofInstant(
                Instant.EPOCH.plus(Math.round(origin + time * ticksPerUnit), ChronoUnit.MICROS), zone);
    }

    /** Returns a length of time in a unit that suits it, such as "22.3 hours". */
    public String length(double time) {
        if (!hasDates()) {
            return counted(time, "time unit");
        }
        double seconds = time * ticksPerUnit / 1e6;
        if (seconds < 90) {
            return counted(seconds, "second");
        }
        if (seconds < 3599.5) {
            return counted(seconds / 60, "minute");
        }
        return seconds < 3 * 86_400 ? counted(seconds / 3600, "hour") : counted(seconds / 86_400, "day");
    }

    private static String counted(double amount, String unit) {
        String figure =
                amount >= 1000 && amount < 1e15 ? Figures.count(Math.round(amount)) : Figures.significant(amount, 3);
        return figure + " " + unit + (figure.equals("1") ? "" : "s");
    }

    /** Returns words such as "per hour". */
    public String perUnit() {
        return "per " + (hasDates() ? unit : "unit of the log's time");
    }
}

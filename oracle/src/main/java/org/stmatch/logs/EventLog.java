package org.stmatch.logs;

import java.util.List;
import java.util.OptionalDouble;
import org.stmatch.logs.internal.DetailsDraft;
import org.stmatch.logs.internal.LogDraft;
import org.stmatch.logs.internal.LogSide;
import org.stmatch.logs.internal.RowOutcome;
import org.stmatch.logs.internal.TimeAxis;

/**
 * Who arrived when, and what became of those who waited. Immutable, and the same whatever order its rows came in. Made
 * by its builder or from a file, and not for users to implement.
 *
 * <pre>{@code
 * EventLog log = EventLog.builder()
 *         .abandoned("van", 0, 0.5)
 *         .matched("van", 1, 1.25)
 *         .online("parcel", 1.25)
 *         .build();
 * }</pre>
 *
 * @since 0.2.0
 */
public interface EventLog {
    /** Starts a log whose times are numbers, in the unit that its rates are to have. */
    static Builder builder() {
        return new Builder();
    }

    /** Returns the length of the time observed. */
    double span();

    /** Returns the number of rows in the span, with those that were already waiting at its start. */
    int size();

    /** Collects rows in any order. Whatever is impossible throws {@link IllegalArgumentException}. */
    final class Builder {
        private final LogDraft draft = new LogDraft(new DetailsDraft(List.of()));
        private LogSide side = LogSide.OFFLINE;
        private OptionalDouble from = OptionalDouble.empty();
        private OptionalDouble to = OptionalDouble.empty();

        private Builder() {}

        /**
         * Sets the side of the waiting arrivals that are added next: offline, which is the default; left or right, in a
         * two-sided market; or pool, in a market without sides.
         *
         * @since 0.3.0
         */
        public Builder side(String name) {
            side = LogSide.named(name)
                    .filter(named -> named != LogSide.ONLINE)
                    .orElseThrow(() -> new IllegalArgumentException(
                            "side is \"" + name + "\"; it must be offline, left, right or pool"));
            return this;
        }

        /** Adds an arrival that is matched at once or lost. */
        public Builder online(String type, double time) {
            draft.add(LogSide.ONLINE, RowOutcome.ONLINE, type, time, time);
            return this;
        }

        /** Adds a waiting arrival of whose patience nothing is known. */
        public Builder offline(String type, double arrival) {
            draft.add(side, RowOutcome.UNKNOWN, type, arrival, arrival);
            return this;
        }

        /** Adds a waiting arrival that left unmatched. */
        public Builder abandoned(String type, double arrival, double end) {
            draft.add(side, RowOutcome.ABANDONED, type, arrival, end);
            return this;
        }

        /** Adds a waiting arrival that was matched. */
        public Builder matched(String type, double arrival, double end) {
            draft.add(side, RowOutcome.MATCHED, type, arrival, end);
            return this;
        }

        /** Adds an arrival that was still waiting when it was last seen. */
        public Builder waiting(String type, double arrival, double lastSeen) {
            draft.add(side, RowOutcome.WAITING, type, arrival, lastSeen);
            return this;
        }

        /** Adds an arrival that was still waiting when the log stopped. */
        public Builder waiting(String type, double arrival) {
            return waiting(type, arrival, Double.POSITIVE_INFINITY);
        }

        /** Sets when the observation began; by default at the first arrival. */
        public Builder from(double time) {
            from = OptionalDouble.of(time);
            return this;
        }

        /** Sets when the observation stopped; by default at the last time of any row. */
        public Builder to(double time) {
            to = OptionalDouble.of(time);
            return this;
        }

        /** Returns the log, or throws if its span is empty or holds no row. */
        public EventLog build() {
            return draft.build(from, to, TimeAxis.NUMBERS);
        }
    }
}

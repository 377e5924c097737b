package org.stmatch.verification.internal.program;

import org.stmatch.internal.Figures;
import org.stmatch.market.PoolMarket;
import org.stmatch.policy.Matchmaker;
import org.stmatch.policy.Node;
import org.stmatch.policy.Pool;

/** Plays a program of the kind {@code pool}. It counts as reading the clock once it sets a timer. */
final class ProgramMatchmaker implements Matchmaker {
    private final PoolMarket market;
    private final ProgramRun run;

    ProgramMatchmaker(PoolMarket market, ProgramRun run) {
        this.market = market;
        this.run = run;
    }

    @Override
    public void arrived(Node node, Pool pool) {
        apply(run.joined(node), pool);
    }

    @Override
    public void abandoned(Node node, Pool pool) {
        apply(run.abandoned(node), pool);
    }

    @Override
    public void wake(Pool pool) {
        apply(run.session.wake(pool.now()), pool);
    }

    @Override
    public void runEnded() {
        run.session.end();
    }

    private void apply(Program.Actions actions, Pool pool) {
        for (Program.Match match : actions.matches()) {
            if (match.one() == match.other()) {
                throw run.illegal("matched node " + match.one() + " with itself; a match needs two nodes");
            }
            Node one = run.take(match.one());
            Node other = run.take(match.other());
            if (market.linkIndex(one.type(), other.type()) < 0) {
                throw run.notLinked(one.type(), other.type());
            }
            pool.match(one, other);
        }
        actions.wakeAt().ifPresent(time -> {
            if (!(time >= pool.now())) {
                throw run.illegal("asked to be woken at " + Figures.significant(time, 17) + ", which is "
                        + (Double.isNaN(time) ? "no time" : "in the past")
                        + "; wakeAt is a time on the clock of the events, and not a delay");
            }
            pool.wakeAt(time);
        });
        actions.values().forEach(value -> pool.record(value.measure(), value.value()));
    }
}

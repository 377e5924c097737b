package org.stmatch.maven.command;

import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Consumer;
import org.stmatch.internal.ProgramException;
import org.stmatch.market.MarketModel;
import org.stmatch.verification.internal.bound.PolicyKind;
import org.stmatch.verification.internal.program.Program;

/** The processes that play a program on one market. Each plays one run at a time, and is kept for the next. */
public final class ProgramProcesses implements Program {
    /** How the message on a program that has hung begins. */
    public static final String HUNG = "the program gave no reply in";

    /** The same for one that has died. */
    public static final String DIED = "the program ended with exit code";

    private final ReplyWatchdog watchdog;
    private final Command command;
    private final String market;
    private final Events events = new Events();
    private final Deque<ProgramProcess> idle = new ConcurrentLinkedDeque<>();

    /** Starts no process until a run needs one. */
    public ProgramProcesses(Command command, MarketModel market, Consumer<String> progress) {
        this.command = command;
        this.market = Events.market(market);
        watchdog = new ReplyWatchdog(command.timeout(), progress);
    }

    /** Asks a process of its own for the program's kind. */
    public static PolicyKind kindOf(Command command, Consumer<String> progress) {
        try (ReplyWatchdog watchdog = new ReplyWatchdog(command.timeout(), progress)) {
            ProgramProcess process = watchdog.watch(new ProgramProcess(command));
            PolicyKind kind = process.exchange(Events.HELLO, Replies::kind);
            process.end();
            return kind;
        }
    }

    @Override
    public Session start(long seed) {
        ProgramProcess process = idle.poll();
        if (process == null) {

            process = watchdog.watch(new ProgramProcess(command));
            process.exchange(Events.HELLO, Replies::kind);
            process.exchange(market, Replies::nothing);
        }
        process.exchange(Events.start(seed), Replies::nothing);
        return new Run(process);
    }

    /** Ends all the processes, and then throws the first failure if there is one. */
    @Override
    public void close() {
        watchdog.close();
        idle.forEach(ProgramProcess::closeInput);
        List<ProgramException> failures = new ArrayList<>();
        for (ProgramProcess process : idle) {
            try {
                process.end();
            } catch (ProgramException failure) {
                failures.add(failure);
            }
        }
        if (!failures.isEmpty()) {
            throw failures.get(0);
        }
    }

    private final class Run implements Session {
        private final ProgramProcess process;

        Run(ProgramProcess process) {
            this.process = process;
        }

        @Override
        public Actions arrived(Arrival arrival) {
            return process.exchange(events.arrived(arrival), Replies::actions);
        }

        @Override
        public Actions abandoned(double time, long node) {
            return process.exchange(Events.abandoned(time, node), Replies::actions);
        }

        @Override
        public Actions wake(double time) {
            return process.exchange(Events.wake(time), Replies::actions);
        }

        /**
         * An extra line shifts all later replies, so that sound ones look illegal. One more event and the end show it.
         */
        @Override
        public String reject() {
            String exchange = process.lastExchange();
            process.exchange(Events.start(0), Replies::nothing);
            process.end();
            return exchange;
        }

        @Override
        public void end() {
            if (!process.hasEnded()) {
                idle.push(process);
            }
        }
    }
}

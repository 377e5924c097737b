package org.stmatch.chains.internal.penalised;

/** What the last node of a queue is thought to be worth. */
public interface NodeWorths {
    double worth(int queue, int length);
}

package org.stmatch.simulation.internal.scenario;

/**
 * The type that arrives in a stream, as a user knows it.
 *
 * @param side offline, online, left or right; empty in a market without sides
 * @param label the name in a message, with the side if both sides use that name
 */
public record StreamName(String type, String side, String label) {}

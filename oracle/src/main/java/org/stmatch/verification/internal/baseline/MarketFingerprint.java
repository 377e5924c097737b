package org.stmatch.verification.internal.baseline;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import org.stmatch.logs.internal.LogRows;
import org.stmatch.market.Market;
import org.stmatch.simulation.internal.scenario.Scenario;

/**
 * A hash of all that a policy's gain on a market can depend on: the types in order with their names and rates, the
 * edges in order, and any log with its attributes. Baselines store it, so its recipe is part of their format.
 */
public final class MarketFingerprint {
    private static final int BYTES = 16;

    private MarketFingerprint() {}

    public static String of(Scenario scenario) {
        Market market = scenario.rates();
        MessageDigest digest = sha256();
        add(
                digest,
                "",
                market.offlineTypes().size(),
                market.onlineTypes().size(),
                market.edges().size());
        market.offlineTypes().forEach(type -> add(digest, type.name(), type.arrivalRate(), type.departureRate()));
        market.onlineTypes().forEach(type -> add(digest, type.name(), type.arrivalRate()));
        market.edges().forEach(edge -> add(digest, "", edge.offline(), edge.online(), edge.reward()));
        scenario.arrivals().choose(() -> digest, log -> addLog(digest, log, market));
        scenario.matching()
                .choose(
                        () -> digest,
                        directed -> add(digest, "pool", directed.pool().isTwoSided() ? 2 : 1));
        return HexFormat.of().formatHex(digest.digest(), 0, BYTES);
    }

    private static MessageDigest addLog(MessageDigest digest, LogRows log, Market market) {
        int[] streams = log.streamsIn(market);
        add(digest, "log", log.span());
        for (int row = 0; row < log.size(); row++) {
            add(digest, "", log.arrivals()[row], streams[log.streams()[row]], log.ends()[row], log.outcomes()[row]);
        }
        log.details().attributeNames().forEach(name -> add(digest, name));
        Arrays.stream(log.details().attributes()).flatMap(Arrays::stream).forEach(cell -> add(digest, cell));
        return digest;
    }

    private static MessageDigest add(MessageDigest digest, String name, double... numbers) {
        byte[] text = name.getBytes(StandardCharsets.UTF_8);
        ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES + text.length + Double.BYTES * numbers.length)
                .putInt(text.length)
                .put(text);
        for (double number : numbers) {
            bytes.putDouble(number);
        }
        digest.update(bytes.flip());
        return digest;
    }

    public static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
    }
}

package org.stmatch.support;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import org.stmatch.market.Market;

/** One entry of small-markets.json: a market with values that were computed independently of this project. */
public record SmallMarket(Market market, JsonNode values) {
    public static List<SmallMarket> all() {
        try (InputStream in = SmallMarket.class.getResourceAsStream("/reference-values/small-markets.json")) {
            return new ObjectMapper()
                    .readTree(in)
                    .get("values")
                    .valueStream()
                    .map(entry -> new SmallMarket(marketOf(entry.get("market")), entry))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static SmallMarket named(String name) {
        return all().stream()
                .filter(small -> small.market.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static Market marketOf(JsonNode json) {
        Market.Builder builder = Market.builder(json.get("name").asText());
        for (JsonNode type : json.get("offline")) {
            builder.offline(
                    type.get("name").asText(),
                    type.get("arrivalRate").asDouble(),
                    type.get("departureRate").asDouble());
        }
        for (JsonNode type : json.get("online")) {
            builder.online(type.get("name").asText(), type.get("arrivalRate").asDouble());
        }
        for (JsonNode edge : json.get("edges")) {
            builder.edge(
                    edge.get("offline").asText(),
                    edge.get("online").asText(),
                    edge.get("reward").asDouble());
        }
        return builder.build();
    }

    public double value(String key) {
        return values.required(key).asDouble();
    }

    public double[] proposalProbabilities() {
        return values.get("proposalProbabilities")
                .valueStream()
                .mapToDouble(JsonNode::asDouble)
                .toArray();
    }

    @Override
    public String toString() {
        return market.name();
    }
}

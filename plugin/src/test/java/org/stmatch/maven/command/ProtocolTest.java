package org.stmatch.maven.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stmatch.fixtures.Fixtures;
import org.stmatch.market.GeneralMarket;
import org.stmatch.verification.internal.bound.PolicyKind;
import org.stmatch.verification.internal.program.Program;

class ProtocolTest {
    private static <T> T read(String line, Replies.Parser<T> parser) throws IOException {
        byte[] bytes = (line + "\r\n").getBytes(StandardCharsets.UTF_8);
        return parser.parse(Arrays.copyOf(bytes, 2 * bytes.length), bytes.length);
    }

    @Test
    void actionsAreReadAsOtherLanguagesWriteThem() throws IOException {
        assertThat(read(
                        "{\"record\": {\"\u00e9cart\": [31, -Infinity], \"none\": null}, \"matches\": [[3.0, 1e+12]], \"wakeAt\": 4}",
                        Replies::actions))
                .isEqualTo(new Program.Actions(
                        List.of(new Program.Match(3, 1_000_000_000_000L)),
                        OptionalDouble.of(4),
                        List.of(
                                new Program.Value("\u00e9cart", 31),
                                new Program.Value("\u00e9cart", Double.NEGATIVE_INFINITY))));
        assertThat(read("{\"matches\": null, \"wakeAt\": null, \"record\": {}}", Replies::nothing))
                .isEqualTo(Program.Actions.NONE);
        assertThat(read("{\"kind\": \"pool\"}", Replies::kind)).isEqualTo(PolicyKind.POOL);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            []                              | is not one JSON object
            {} {}                           | is not one JSON object
            {"matches": [[1, 2]             | is not one JSON object
            {'matches': []}                 | is not one JSON object
            {"matches": [], "matches": []}  | with each key once
            {"matches": [1, 2]}             | list of pairs
            {"matches": [[1]]}              | list of pairs
            {"matches": [[1, 2, 3]]}        | list of pairs
            {"matches": [["1", "2"]]}       | list of pairs
            {"matches": [[1.5, 2]]}         | list of pairs
            {"matches": [[1e300, 2]]}       | list of pairs
            {"wakeAt": "soon"}              | wakeAt as a number
            {"record": {"gap": 31}}         | lists of numbers by name
            {"record": {"gap": ["31"]}}     | lists of numbers by name
            {"wake_at": 3}                  | unknown key "wake_at"
            """)
    void anythingElseIsRefused(String line, String cause) {
        assertThatThrownBy(() -> read(line, Replies::actions))
                .isInstanceOf(Replies.Malformed.class)
                .hasMessageContaining(cause);
    }

    @Test
    void theFirstThreeEventsTakeNoActions() {
        assertThatThrownBy(() -> read("{}", Replies::kind)).hasMessageContaining("to hello must be");
        assertThatThrownBy(() -> read("{\"kind\": \"batch\"}", Replies::kind)).hasMessageContaining("to hello must be");
        assertThatThrownBy(() -> read("{\"wakeAt\": 1}", Replies::nothing)).hasMessageContaining("the first arrived");
    }

    @Test
    void eventsAreOneLineOfAsciiWhateverTheNames(@TempDir Path folder) throws IOException {
        String name = "Z\u00fcrich \"\ud83d\ude00\" \\ $1";
        GeneralMarket market = GeneralMarket.builder("m")
                .description("two\n  lines")
                .type(name, 2, 1)
                .link(name, name, 1)
                .build();

        String arrived = new Events().arrived(new Program.Arrival(1e-5, 3, name, "pool", 7, Map.of()));
        String rated = new Events().arrived(new Program.Arrival(1e-5, 3, name, "pool", 7, Map.of(name, name)));

        assertThat(rated).matches("[ -~]+");
        assertThat(new ObjectMapper()
                        .readTree(rated)
                        .get("attributes")
                        .get(name)
                        .textValue())
                .isEqualTo(name);

        assertThat(List.of(Events.market(market), arrived)).allMatch(line -> line.matches("[ -~]+"));
        assertThat(new ObjectMapper().readTree(arrived).toString())
                .isEqualTo(new ObjectMapper()
                        .createObjectNode()
                        .put("event", "arrived")
                        .put("time", 1e-5)
                        .put("node", 3)
                        .put("type", name)
                        .put("side", "pool")
                        .put("seed", 7)
                        .toString());
        Path file = Files.writeString(
                folder.resolve("m.json"),
                new ObjectMapper().readTree(Events.market(market)).get("market").toString());
        assertThat(Fixtures.readModel(file)).isEqualTo(market);
    }

    @Test
    void theValuesOfArgumentsAreSecretAndTheNamesOfScriptsAndOptionsAreNot() {
        Command command = new Command(
                List.of("node", "-u", "src/lobby.js", "--token=abc-123", "--key", "k 4711", "-phunter"), Duration.ZERO);

        assertThat(command.secrets()).containsExactly("--token=abc-123", "abc-123", "k 4711", "k", "4711", "-phunter");
        assertThat(new Command(List.of("node", "a.js", "--level2", "--pw", "x9.js", "--key=y9.js"), Duration.ZERO)
                        .secrets())
                .containsExactlyInAnyOrder("x9.js", "--key=y9.js", "y9.js");
    }
}

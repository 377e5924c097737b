package org.stmatch.maven;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stmatch.maven.project.Arguments;

class ArgumentsTest {
    private final Arguments none = new Arguments(new Properties());

    @Test
    void theCommandLineOverridesThePom() {
        Properties commandLine = new Properties();
        commandLine.putAll(
                Map.of("stmatch.policies", " a,, b ", "stmatch.samplers", "", "stmatch.seed", "-3", "alpha", "0.5"));
        Arguments arguments = new Arguments(commandLine);

        assertThat(arguments.list("policies", List.of("pom"))).containsExactly("a", "b");
        assertThat(arguments.list("samplers", List.of("pom"))).isEmpty();
        assertThat(arguments.whole("seed", "1", Long.MIN_VALUE, Long.MAX_VALUE)).isEqualTo(-3);
        assertThat(arguments.share("alpha", "1e-3")).isEqualTo(0.001);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            63    | stmatch.minRatio is 63; it must be from 0 to 1 (for 63%, write 0.63)
            -0.1  | it must be from 0 to 1
            1e999 | it must be from 0 to 1
            0,63  | it must be a number with a decimal point
            63%   | it must be a number with a decimal point
            NaN   | it must be a number with a decimal point
            0.5d  | it must be a number with a decimal point
            ''    | stmatch.minRatio is empty
            """)
    void refusesAShareThatIsNotOne(String text, String message) {
        assertThatThrownBy(() -> none.share("minRatio", text)).hasMessageContaining(message);
    }

    @Test
    void readsWholeNumbersAsPeopleWriteThem() {
        assertThat(none.whole("n", "2.5e9", 1, Long.MAX_VALUE)).isEqualTo(2_500_000_000L);
        assertThat(none.whole("n", "1_000", 1, 1000)).isEqualTo(1000);
        for (String text : List.of("0", "1001", "1.5", "1,000", "1e999999999", "many")) {
            assertThatThrownBy(() -> none.whole("n", text, 1, 1000)).hasMessageStartingWith("stmatch.n is ");
        }
    }

    @Test
    void neverTakesAMisspeltFlagForFalse() {
        assertThat(none.flag("haltOnFailure", "TRUE")).isTrue();
        assertThatThrownBy(() -> none.flag("haltOnFailure", "ture")).hasMessageContaining("it must be true or false");
    }

    @Test
    void refusesFixtureSettingsThatAreIncompleteRepeatedOrOutOfRange() {
        FixtureSetting depot = new FixtureSetting("depot", "0.5");

        assertThat(FixtureSetting.minRatios(List.of(depot))).isEqualTo(Map.of("depot", 0.5));
        assertThatThrownBy(() -> FixtureSetting.minRatios(List.of(depot, depot)))
                .hasMessageContaining("set twice");
        assertThatThrownBy(() -> FixtureSetting.minRatios(List.of(new FixtureSetting())))
                .hasMessageContaining("needs a <name>");
        assertThatThrownBy(() -> FixtureSetting.minRatios(List.of(new FixtureSetting("depot", "50"))))
                .hasMessageContaining("the minRatio of \"depot\" in fixtureSettings is 50");
    }
}

package org.stmatch.maven;

import java.util.List;
import java.util.stream.Stream;
import org.codehaus.plexus.configuration.PlexusConfiguration;
import org.jspecify.annotations.Nullable;
import org.stmatch.maven.project.Arguments;
import org.stmatch.maven.project.Reactor;

/** Reads the parameter {@code command}. As a list of Maven's, its text would be split at commas. */
record CommandElement(Reactor reactor, Arguments arguments) {
    private static final String NAME = "command";

    /** Returns the program and its arguments, or none. */
    List<String> read(@Nullable PlexusConfiguration element) {
        if (element == null || element.getChildCount() == 0 || arguments.given().containsKey(NAME)) {
            return Arguments.words(NAME, arguments.text(NAME, textOf(element)).orElse(""));
        }
        if (Stream.of(element.getChildren()).anyMatch(word -> word.getChildCount() > 0)
                || element.getChild(0).getValue("").isBlank()) {
            throw new IllegalArgumentException("<command> in pom.xml must hold the program and then each argument"
                    + " as the text of an element, such as <argument>python3</argument>");
        }
        return Stream.of(element.getChildren()).map(word -> word.getValue("")).toList();
    }

    /** Without an element in the POM, Maven leaves the name of the property here. */
    private @Nullable String textOf(@Nullable PlexusConfiguration element) {
        String text = element == null ? "" : element.getValue("");
        String property = Arguments.PREFIX + NAME;
        return text.equals("${" + property + "}") ? reactor.property(property).orElse(null) : text;
    }
}

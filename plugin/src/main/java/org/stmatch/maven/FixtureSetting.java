package org.stmatch.maven;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.stmatch.maven.project.Arguments;

/** One element of {@code fixtureSettings}: what differs for one fixture. Maven fills in the fields. */
public final class FixtureSetting {
    private String name = "";
    private String minRatio = "";

    /** For Maven. */
    public FixtureSetting() {}

    FixtureSetting(String name, String minRatio) {
        this.name = name;
        this.minRatio = minRatio;
    }

    static Map<String, Double> minRatios(List<FixtureSetting> settings) {
        Map<String, Double> byFixture = new LinkedHashMap<>();
        for (FixtureSetting setting : settings) {
            if (setting == null || setting.name.isBlank() || setting.minRatio.isBlank()) {
                throw new IllegalArgumentException("each element of fixtureSettings needs a <name> and a <minRatio>");
            }
            String what = "the minRatio of \"" + setting.name + "\" in fixtureSettings";
            if (byFixture.put(setting.name, Arguments.parseShare(what, setting.minRatio)) != null) {
                throw new IllegalArgumentException(what + " is set twice; remove one");
            }
        }
        return byFixture;
    }
}

package org.stmatch.maven.report.data;

import java.util.List;
import java.util.Optional;
import org.stmatch.internal.Figures;
import org.stmatch.verification.internal.overview.BoundKind;
import org.stmatch.verification.internal.overview.FixtureBounds;

/** The text of bounds.json. */
public final class BoundsJson {
    private BoundsJson() {}

    public static String of(List<FixtureBounds> fixtures) {
        return new Json()
                .put("format", 1)
                .putEach("fixtures", fixtures, BoundsJson::json)
                .text();
    }

    private static Json json(FixtureBounds bounds) {
        Json json = new Json().put("fixture", bounds.fixture());
        for (BoundKind kind : BoundKind.values()) {
            json.putOrNull(kind.key(), holderOf(kind, bounds).figure(kind).map(BoundsJson::json));
        }
        return json.putOrNull(
                        "guaranteedShare", Optional.of(bounds.guaranteedShare()).filter(share -> share > 0))
                .putOrNull("hardTypes", bounds.hardTypes().map(FixtureBounds.HardTypes::names))
                .putOrNull("vwhc", bounds.hardTypes().map(FixtureBounds.HardTypes::vwhc))
                .putOrNull(
                        "logged",
                        bounds.logged()
                                .map(logged -> new Json()
                                        .put("matches", logged.count())
                                        .put("gain", logged.gain())))
                .putOrNull("pool", bounds.pool().map(BoundsJson::pool))
                .put("absent", absences(bounds))
                .put("errors", bounds.allErrors())
                .putOrNull(
                        "reduced",
                        bounds.reduced().map(reduced -> json(reduced.bounds()).put("how", reduced.how())));
    }

    /** Where everyone waits, the direct LP under targets bounds both kinds of policy. */
    private static FixtureBounds holderOf(BoundKind kind, FixtureBounds bounds) {
        return kind == BoundKind.WITH_TARGETS ? bounds.pool().orElse(bounds) : bounds;
    }

    private static Json pool(FixtureBounds direct) {
        Json json = new Json();
        for (BoundKind kind :
                List.of(BoundKind.ONLINE_LP, BoundKind.OFFLINE_LP, BoundKind.ONLINE_OPTIMUM, BoundKind.WITH_TARGETS)) {
            json.putOrNull(kind.key(), direct.figure(kind).map(BoundsJson::json));
        }
        return json.put("absent", absences(direct));
    }

    private static Json absences(FixtureBounds bounds) {
        Json absent = new Json();
        for (BoundKind kind : BoundKind.values()) {
            Optional.ofNullable(holderOf(kind, bounds).absences().get(kind))
                    .ifPresent(reason -> absent.put(kind.key(), reason));
        }
        return absent;
    }

    private static Json json(FixtureBounds.Figure figure) {
        Json json = new Json()
                .put("lower", figure.range().lower())
                .put("upper", figure.range().upper())
                .put("seconds", Figures.rounded(figure.seconds(), 3));
        figure.estimate().ifPresent(estimate -> json.put("estimate", estimate));
        return json;
    }
}

package org.stmatch.bench;

import java.util.Optional;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;

/** ojAlgo's default solver. It cannot take a new row into a solved basis, so every solve starts cold. */
final class OjAlgoSimplex implements Simplex {
    private final ExpressionsBasedModel model = new ExpressionsBasedModel();

    @Override
    public void addVariable(double limit, double reward) {
        model.addVariable().lower(0).upper(limit).weight(reward);
    }

    @Override
    public void addRow(int[] variables, double[] factors, double limit) {
        Expression row = model.addExpression().upper(limit);
        for (int k = 0; k < variables.length; k++) {
            row.set(variables[k], factors[k]);
        }
    }

    @Override
    public Optional<double[]> solve(long millis) {
        model.options.time_abort = millis;
        Optimisation.Result result = model.maximise();
        return result.getState().isOptimal() ? Optional.of(result.toRawCopy1D()) : Optional.empty();
    }
}

package org.stmatch.bench;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** CLP or GLOP. Each solve after the first starts from the last basis. */
final class OrToolsSimplex implements Simplex {
    private final MPSolver solver;
    private final MPSolverParameters parameters;
    private final List<MPVariable> columns = new ArrayList<>();

    OrToolsSimplex(String name) {
        Loader.loadNativeLibraries();
        solver = Objects.requireNonNull(MPSolver.createSolver(name), () -> "this build of OR-Tools lacks " + name);
        solver.objective().setMaximization();
        parameters = new MPSolverParameters();
        // Presolve would throw the basis away.
        parameters.setIntegerParam(
                MPSolverParameters.IntegerParam.PRESOLVE, MPSolverParameters.PresolveValues.PRESOLVE_OFF.swigValue());
        // GLOP is faster when told to use the dual simplex, and CLP when left to choose.
        if (name.equals("GLOP")) {
            parameters.setIntegerParam(
                    MPSolverParameters.IntegerParam.LP_ALGORITHM,
                    MPSolverParameters.LpAlgorithmValues.DUAL.swigValue());
        }
    }

    @Override
    public void addVariable(double limit, double reward) {
        MPVariable variable = solver.makeNumVar(0, limit, "");
        solver.objective().setCoefficient(variable, reward);
        columns.add(variable);
    }

    @Override
    public void addRow(int[] variables, double[] factors, double limit) {
        MPConstraint row = solver.makeConstraint(Double.NEGATIVE_INFINITY, limit);
        for (int k = 0; k < variables.length; k++) {
            row.setCoefficient(columns.get(variables[k]), factors[k]);
        }
    }

    @Override
    public Optional<double[]> solve(long millis) {
        solver.setTimeLimit(millis);
        return solver.solve(parameters) == MPSolver.ResultStatus.OPTIMAL
                ? Optional.of(
                        columns.stream().mapToDouble(MPVariable::solutionValue).toArray())
                : Optional.empty();
    }

    @Override
    public void close() {
        solver.delete();
    }
}

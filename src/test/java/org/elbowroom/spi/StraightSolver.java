package org.elbowroom.spi;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

public final class StraightSolver implements Solver {
    @Override
    public String name() {
        return "straight";
    }

    @Override
    public Optional<String> objection(Problem problem) {
        boolean branched =
                problem.pipes().stream().anyMatch(pipe -> pipe.start().isEmpty());
        return branched ? Optional.of("it knows no branches") : Optional.empty();
    }

    @Override
    public void solve(Problem problem) {
        List<double[][]> design = new ArrayList<>();
        for (PipeRules pipe : problem.pipes()) {
            design.add(new double[][] {pipe.start().orElseThrow(), pipe.end()});
        }
        problem.offer(design);
    }
}

package org.elbowroom.spi;

import com.sun.jna.Pointer;
import java.util.concurrent.locks.LockSupport;

/** Misbehaves as the first pipe's name says, and then offers the straight route. */
public final class UnrulySolver implements Solver {
    @Override
    public String name() {
        return "unruly";
    }

    @Override
    public void solve(Problem problem) {
        switch (problem.pipes().get(0).name()) {
            case "crash" -> new Pointer(8).setMemory(0, 64, (byte) 0);
            case "hang" -> waitWhileAbove(problem, -1);
            case "slow" -> waitWhileAbove(problem, 0);
            case "memory" -> System.out.println(new long[Integer.MAX_VALUE].length);
            case "throw" -> throw new IllegalStateException("thrown on purpose");
            case "noise" -> System.out.print("words with no line break");
            default -> {}
        }
        new StraightSolver().solve(problem);
    }

    private static void waitWhileAbove(Problem problem, double seconds) {
        while (problem.secondsLeft() > seconds) {
            LockSupport.parkNanos(20_000_000);
        }
    }
}

package org.elbowroom.internal.natives;

import com.google.ortools.Loader;
import com.google.ortools.init.OrToolsVersion;
import com.google.ortools.linearsolver.MPSolver;
import com.sun.jna.Platform;
import java.io.IOException;
import java.net.URL;
import java.util.List;
import org.elbowroom.InstallationException;

/** Loads OR-Tools from the user's cache. Its own loader would unpack 70 MB on every start. */
public final class OrTools {
    private static volatile boolean loaded;

    private OrTools() {}

    /**
     * Loads the libraries unless they are loaded. Any thread may call it.
     *
     * @throws InstallationException if they do not load
     */
    public static void load() {
        if (!loaded) {
            loadOnce();
        }
    }

    /** For ending the process, which could crash if another thread were still running the libraries' initialisers. */
    public static synchronized void whileNotLoading(Runnable action) {
        action.run();
    }

    public static String version() {
        load();
        return OrToolsVersion.getVersionString();
    }

    /**
     * Tries each solver that Elbowroom uses on a problem of one variable, and returns their names.
     *
     * @throws InstallationException if one fails
     */
    public static List<String> workingSolvers() {
        load();
        List<String> names = List.of("CP-SAT", "GLOP", "SCIP");
        for (String name : names) {
            MPSolver solver = MPSolver.createSolver(name);
            if (solver == null || !solvesTestProblem(solver)) {
                throw new InstallationException(name + " in OR-Tools fails on a test problem. " + Jna.CACHE_REMEDY);
            }
        }
        return names;
    }

    private static boolean solvesTestProblem(MPSolver solver) {
        try {
            solver.objective().setCoefficient(solver.makeIntVar(2, 5, "x"), 1);
            return solver.solve() == MPSolver.ResultStatus.OPTIMAL
                    && solver.objective().value() == 2;
        } finally {
            solver.delete();
        }
    }

    private static synchronized void loadOnce() {
        if (loaded) {
            return;
        }
        String library = System.mapLibraryName("jniortools");
        URL resource = Loader.class.getResource("/ortools-" + Platform.RESOURCE_PREFIX + "/" + library);
        if (resource == null) {
            throw new InstallationException("OR-Tools has no libraries for " + Platform.RESOURCE_PREFIX
                    + " on the class path. It runs on Linux and macOS (x86-64, ARM64) and on Windows (x86-64), and needs"
                    + " the jar com.google.ortools:ortools-" + Platform.RESOURCE_PREFIX + ".");
        }
        try {
            if (Platform.isWindows() || !resource.getProtocol().equals("jar")) {
                Loader.loadNativeLibraries(); // Knows the order in which Windows needs the libraries.
            } else {
                System.load(new JarFolder(resource)
                        .unpacked(UserCache.folder(), "ortools")
                        .resolve(library)
                        .toString());
            }
        } catch (IOException | UnsatisfiedLinkError e) {
            throw new InstallationException("OR-Tools does not load: " + e.getMessage() + "\n" + Jna.CACHE_REMEDY, e);
        }
        loaded = true;
    }
}

package org.elbowroom.internal.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.elbowroom.internal.continuous.Draft;
import org.elbowroom.internal.continuous.Elastic;
import org.elbowroom.internal.model.Deadline;
import org.elbowroom.internal.model.Spec;
import org.jspecify.annotations.Nullable;

/**
 * Takes one start to a local minimum with the elastic method, and stops as soon as it is plainly too heavy. Standard
 * angles that the start leaves open are chosen a few at a time, so that the others can make up for each.
 */
final class Trial {
    /** A candidate this much above the best is still stiffened once, to see whether it is a useful stepping stone. */
    private static final double WORTH_A_LOOK = 1.04;

    /** Springs that close shrink eightfold a stage. */
    private static final double CLOSING = 0.45;

    private static final double STRAIN_PRICE = 10;
    private static final double STRAIN_SURCHARGE = 1.01;
    private static final double WRONG_COUNT_SURCHARGE = 0.04;

    private final Site site;
    private final double bestMass;
    private final SplittableRandom random;
    private final Deadline deadline;
    /** The start at its best with free angles, if the pipe has standard ones and the start chose none. */
    @Nullable
    Candidate relaxed;

    @Nullable
    Candidate design;

    long work;

    Trial(Site site, double bestMass, SplittableRandom random, Deadline deadline) {
        this.site = site;
        this.bestMass = bestMass;
        this.random = random;
        this.deadline = deadline;
    }

    /** False if the start runs through an obstacle. */
    boolean run(Draft start) {
        Elastic elastic = new Elastic(site.members(start), deadline);
        boolean began = elastic.begin();
        if (began && site.pipe().installation().clamps() != null) {
            // Clamps are dealt out by the shape, so deal them again once it has settled.
            elastic.converge(Elastic.Stage.ROUGH);
            work += elastic.evaluations();
            elastic = new Elastic(elastic.members(), deadline);
            began = elastic.begin();
        }
        if (began) {
            settle(elastic, start);
        }
        work += elastic.evaluations();
        return began;
    }

    /** The mass of the design reached, with any penalty; infinite if there is none. */
    double mass() {
        return design == null ? Double.POSITIVE_INFINITY : design.mass;
    }

    private void settle(Elastic elastic, Draft start) {
        elastic.converge(Elastic.Stage.ROUGH);
        List<Integer> open = new ArrayList<>();
        for (int bend = 0; site.pipe().spec().bendAngles().isStandard() && bend < start.bends(); bend++) {
            if (start.isFree(bend)) {
                open.add(bend);
            }
        }
        if (!open.isEmpty() && open.size() == start.bends()) {
            relaxed = stiffen(elastic, Elastic.Stage.MIDDLE);
            if (relaxed.state == Candidate.State.STRAINED && bestMass < Double.POSITIVE_INFINITY) {
                return;
            }
        }
        while (!open.isEmpty()) {
            if (elastic.optimisticMass() > bestMass * WORTH_A_LOOK) {
                return;
            }
            chooseSome(elastic, open);
            elastic.converge(Elastic.Stage.ROUGH);
        }
        design = stiffen(elastic, Elastic.Stage.FINE);
    }

    /** Chooses about half of the open angles, mostly those nearest to a standard one, and mostly that one. */
    private void chooseSome(Elastic elastic, List<Integer> open) {
        Spec.BendAngles permitted = site.pipe().spec().bendAngles();
        Map<Integer, Double> distance = new HashMap<>();
        for (int bend : open) {
            distance.put(
                    bend, Math.abs(permitted.nearest(elastic.angle(bend)) - elastic.angle(bend)) * random.nextDouble());
        }
        open.sort(Comparator.comparing(distance::get));
        boolean onlyOne = permitted.standard().size() == 1;
        for (int count = onlyOne ? open.size() : (open.size() + 1) / 2; count > 0; count--) {
            int bend = open.remove(0);
            double angle = elastic.angle(bend);
            double below = permitted.smallest();
            double above = permitted.largest();
            for (double standard : permitted.standard()) {
                below = standard <= angle ? standard : below;
                above = standard >= angle ? Math.min(above, standard) : above;
            }
            // A smaller angle often cannot get round at all, so lean toward the larger.
            boolean up = angle - below > (above - below) * Math.pow(random.nextDouble(), 1.3) * 0.9;
            elastic.choose(bend, up ? above : below);
        }
    }

    private Candidate stiffen(Elastic elastic, Elastic.Stage last) {
        double allowance = WORTH_A_LOOK;
        for (Elastic.Stage stage : EnumSet.range(Elastic.Stage.MIDDLE, last)) {
            if (elastic.optimisticMass() > bestMass * allowance) {
                return candidate(elastic, elastic.expectedMass(), Candidate.State.ROUGH);
            }
            double strain = elastic.strain();
            elastic.converge(stage);
            if (elastic.strain() > Math.max(CLOSING * strain, 0.3 / stage.stiffness())) {
                return candidate(
                        elastic, elastic.penalisedMass(STRAIN_PRICE) * STRAIN_SURCHARGE, Candidate.State.STRAINED);
            }
            allowance = 1.001;
        }
        return candidate(elastic, elastic.expectedMass(), Candidate.State.PROMISING);
    }

    private Candidate candidate(Elastic elastic, double mass, Candidate.State state) {
        Draft draft = Site.draftOf(elastic.members());
        int wrong = Math.max(
                site.pipe().minBends() - draft.bends(),
                draft.bends() - site.pipe().maxBends());
        if (wrong > 0 || !Double.isFinite(mass)) {
            double ranked = Double.isFinite(mass) ? mass * (1 + WRONG_COUNT_SURCHARGE * wrong) : Double.MAX_VALUE;
            return new Candidate(draft, ranked, Candidate.State.STRAINED);
        }
        return new Candidate(draft, mass, state);
    }
}

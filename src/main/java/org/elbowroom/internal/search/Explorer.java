package org.elbowroom.internal.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import org.elbowroom.internal.continuous.Draft;
import org.elbowroom.internal.geometry.Sphere;
import org.elbowroom.internal.guide.Guides;
import org.elbowroom.internal.guide.Walks;
import org.elbowroom.internal.model.Deadline;
import org.elbowroom.internal.model.Pipe;
import org.elbowroom.internal.model.Port;
import org.elbowroom.internal.model.Workers;
import org.elbowroom.internal.space.Surroundings;
import org.jspecify.annotations.Nullable;

/** Draws the starts of a search: guides for a lone pipe, and random changes to the candidates in the pools. */
final class Explorer {
    private static final int FIRST_CELLS = 2500;
    private static final int MOST_CELLS = 400_000;
    private static final int SPREAD_GUIDES = 24;
    /** A roadmap is refined after this many trials per cell, so that both get their share of the time. */
    private static final double TRIALS_PER_CELL = 0.1;

    private static final double GUIDE_SHARE = 0.12;
    private static final double LOST_GUIDE_SHARE = 0.25;
    private static final double RELEASE_SHARE = 0.05;
    private static final double RELAXED_SHARE = 0.3;
    private static final double FOCUS_SHARE = 0.7;
    private static final double JIGGLE = 1.2;
    private static final double NEAR_MISS = 0.002;
    private static final int TRIALS_BEFORE_SHUNNING = 120;
    private static final int MOST_SHUNNED = 12;
    private static final int TRIALS_BETWEEN_WALKS = 160;
    private static final int WALK_TRIES = 3000;
    private static final int LOST_WALK_TRIES = 12_000;
    private static final int BATCHES_PER_TREE = 6;
    /** Lenient walks get through narrow places sooner, and strict ones are not lured by ways that almost fit. */
    private static final double[] SHAVES = {0.25, 0.02, 0.08};

    /** Where the roadmap finds no way, each kind of walk still gets its turn. */
    private static final int LAST_HOPE_BATCHES = BATCHES_PER_TREE * SHAVES.length;

    private static final int WALKS = 20;
    private static final int PARTNERS = 60;

    private final Site site;
    private final Pool designs;
    private final Pool relaxed;
    private final AngleLayer angles;
    private final boolean isOpenSpace;
    private @Nullable Guides guides;
    private boolean isEased;
    /** Whether even the first walks found no route, which marks a scene where walks are worth more effort. */
    private boolean wasLost;

    private int walkBatches;
    private int cells;
    private long drawnSinceRefinement;
    private long drawnSinceNewWays;
    private long drawnSinceWalks;
    private @Nullable Walks walks;

    Explorer(Site site, Pool designs, Pool relaxed, AngleLayer angles, Workers workers) {
        this.site = site;
        this.designs = designs;
        this.relaxed = relaxed;
        this.angles = angles;
        Surroundings surroundings = site.surroundings();
        isOpenSpace = surroundings.blockers().isEmpty();
        guides = site.pipes().size() == 1 ? new Guides(surroundings, site.parent(), workers) : null;
    }

    /** Whether there is nothing to draw from, now or later. */
    boolean isBarren() {
        return designs.isEmpty()
                && relaxed.isEmpty()
                && (guides == null
                        || (!guides.isConnected() && !canRefine(guides) && walkBatches >= LAST_HOPE_BATCHES));
    }

    private boolean canRefine(Guides roadmap) {
        return cells < MOST_CELLS && !roadmap.isExhausted();
    }

    /** Refines the roadmap if it is time to, and gives starts along its distinct ways. A finer one may show a window. */
    List<Opening> newWays(double bestMass, SplittableRandom random, Deadline deadline) {
        if (guides == null) {
            return List.of();
        }
        if (guides.isExhausted() && !guides.isConnected() && !isEased) {
            guides = guides.eased();
            isEased = true;
            cells = 0;
        }
        Pipe pipe = site.pipes().get(0);
        boolean lost = !guides.isConnected() && designs.isEmpty() && relaxed.isEmpty();
        if (canRefine(guides) && (lost || drawnSinceRefinement >= TRIALS_PER_CELL * cells)) {
            cells = Math.max(isOpenSpace ? FIRST_CELLS / 8 : FIRST_CELLS, 4 * cells);
            drawnSinceRefinement = 0;
            guides.refine(
                    cells, 1.1 * (bestMass - pipe.junctionMass()) / pipe.spec().gramsPerMm(), random, deadline);
            guides.fromEachJunction().forEach(angles::addJunction);
        } else if (drawnSinceNewWays >= TRIALS_BEFORE_SHUNNING && Double.isInfinite(bestMass)) {
            guides.shun(sorePlaces(pipe, random), random, deadline);
        } else {
            return List.of();
        }
        drawnSinceNewWays = 0;
        return guides.spread(SPREAD_GUIDES).stream()
                .map(guide -> Opening.along(guide, pipe))
                .toList();
    }

    /** Starts from walks: often while there is no route, and otherwise now and then, the more so if many near misses lead. */
    List<Opening> newWalks(double bestMass, SplittableRandom random, Deadline deadline) {
        boolean lost = Double.isInfinite(bestMass);
        double interval = lost
                ? TRIALS_BETWEEN_WALKS / 8.0
                : TRIALS_BETWEEN_WALKS * (wasLost ? 0.25 : 1 - 0.6 * designs.strainedShare(bestMass));
        if (guides == null || drawnSinceWalks < interval) {
            return List.of();
        }
        drawnSinceWalks = 0;
        wasLost |= lost && walks != null;
        if (walkBatches % BATCHES_PER_TREE == 0) {
            walks = guides.walks(SHAVES[walkBatches / BATCHES_PER_TREE % SHAVES.length], random)
                    .orElse(null);
        }
        walkBatches++;
        return walks == null
                ? List.of()
                : walks
                        .extend(
                                lost || wasLost ? LOST_WALK_TRIES : WALK_TRIES,
                                WALKS,
                                1.15 * bestMass,
                                random,
                                deadline)
                        .stream()
                        .map(Opening::walking)
                        .toList();
    }

    /** Balls round the places where the most tried candidates fail. A way may be wide enough, and still not bendable. */
    private List<Sphere> sorePlaces(Pipe pipe, SplittableRandom random) {
        List<Pool.Entry> tried = new ArrayList<>(designs.entries());
        tried.sort(Comparator.comparingDouble(entry -> -entry.uses));
        List<Sphere> places = new ArrayList<>();
        for (Pool.Entry entry : tried.subList(0, Math.min(tried.size(), 1 + random.nextInt(MOST_SHUNNED)))) {
            if (entry.candidate.strain != null) {
                double radius = (site.scale(0) + pipe.spec().bendRadius()) * random.nextDouble(0.5, 1.5);
                places.add(new Sphere(entry.candidate.strain.sorestCorner(), radius));
            }
        }
        return places;
    }

    /** A supplier of one start, to be called on any thread; empty if there is nothing to draw from. */
    Optional<Function<SplittableRandom, Opening>> draw(double bestMass, SplittableRandom random) {
        drawnSinceRefinement++;
        drawnSinceNewWays++;
        drawnSinceWalks++;
        double lot = random.nextDouble();
        Pool pool = !relaxed.isEmpty() && (designs.isEmpty() || lot > 1 - RELAXED_SHARE) ? relaxed : designs;
        if (guides != null
                && guides.isConnected()
                && (pool.isEmpty() || lot < (Double.isInfinite(bestMass) ? LOST_GUIDE_SHARE : GUIDE_SHARE))) {
            Guides ready = guides;
            return Optional.of(
                    own -> Opening.along(ready.random(own), site.pipes().get(0)));
        }
        if (pool.isEmpty()) {
            return Optional.empty();
        }
        Candidate picked = pool.pick(random).candidate;
        List<Draft> parent = picked.drafts;
        Guides donors = guides != null && guides.isConnected() && random.nextBoolean() ? guides : null;
        int changed = random.nextInt(parent.size());
        if (pool == designs && random.nextDouble() < jiggleShare(picked)) {
            double size = JIGGLE * site.scale(changed);
            Opening close = new Opening(
                    parent, changed, Opening.Kind.CLOSE, (sketch, boldness, own) -> sketch.jiggle(boldness * size));
            return Optional.of(own -> close);
        }
        Pipe pipe = site.pipes().get(changed);
        Draft partner = pool.entries()
                .get(random.nextInt(Math.min(PARTNERS, pool.entries().size())))
                .candidate
                .drafts
                .get(changed);
        int mostBends = mostBends(pipe, bestMass);
        boolean release = pool == relaxed || lot < GUIDE_SHARE + RELEASE_SHARE;
        Opening start = new Opening(parent, changed, Opening.Kind.CHANGED, (sketch, boldness, own) -> {
            if (picked.strain != null && own.nextDouble() < FOCUS_SHARE) {
                sketch.focusOn(picked.strain.sorestCorner());
            }
            Supplier<Draft> donor = () -> donors == null ? partner : Opening.draftOf(donors.random(own));
            Move.pick(pipe, parent.get(changed), mostBends, own).apply(sketch, pipe, donor, boldness, own);
            if (release) {
                sketch.release();
            }
        });
        return Optional.of(own -> start);
    }

    /** A near miss may have a valid minimum just beside it, on the next facet or rib. */
    private static double jiggleShare(Candidate candidate) {
        return candidate.strain != null && candidate.strain.mass() < NEAR_MISS * candidate.mass ? 0.5 : 0.03;
    }

    /** One more than the most bends whose connectors still leave room for a gain, and no more than are permitted. */
    private static int mostBends(Pipe pipe, double bestMass) {
        double chord = pipe.start() instanceof Port start
                ? start.point().distance(pipe.end().point())
                : 0;
        double affordable =
                (bestMass - pipe.spec().mass(chord, 0)) / (2 * pipe.spec().connectorMass()) + 1;
        return affordable < pipe.maxBends() ? (int) affordable : pipe.maxBends();
    }
}

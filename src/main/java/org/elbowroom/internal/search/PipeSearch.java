package org.elbowroom.internal.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.elbowroom.internal.continuous.Draft;
import org.elbowroom.internal.discrete.Choice;
import org.elbowroom.internal.discrete.Question;
import org.elbowroom.internal.guide.Guide;
import org.elbowroom.internal.guide.Guides;
import org.elbowroom.internal.model.Deadline;
import org.elbowroom.internal.model.Pipe;
import org.elbowroom.internal.model.Port;
import org.elbowroom.internal.model.Result;
import org.elbowroom.internal.model.Route;
import org.elbowroom.internal.model.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The global search for one pipe. It works in rounds of independent tasks: starts from guides, changes to known
 * candidates, a question to the discrete layer, and Ipopt on the most promising candidate. Tasks are drawn and their
 * results taken in a fixed order, and effort is counted in trials, so a seed gives one result on any number of threads.
 */
public final class PipeSearch {
    private static final int ROUND = 24;
    private static final int FIRST_CELLS = 2500;
    private static final int MOST_CELLS = 400_000;
    private static final int ATTEMPTS = 6;
    /** A smaller gain does not prolong the search. */
    private static final double NOTABLE_GAIN = 2e-4;

    /** Runs on any thread, and returns what the search's own thread is to do with the result. */
    private interface Task {
        Runnable run(SplittableRandom random);
    }

    /** A task and its own random numbers. */
    private record Seeded(Task task, SplittableRandom random) {}

    private final Site site;
    private final Pipe pipe;
    private final Tuning tuning;
    private final Workers workers;
    private final SplittableRandom random;
    private final Consumer<Route> improved;
    private final Pool designs = new Pool();
    private final Pool relaxed = new Pool();
    private final AngleLayer angles;
    private final Guides guides;
    private final List<Task> queued = new ArrayList<>();

    private Deadline deadline = Deadline.never();
    private @Nullable Candidate best;
    private int cells = FIRST_CELLS / 4;
    private int rounds;
    private long trials;
    private long trialsAtGain;
    private long trialsAtRefinement;

    /** {@code improved} hears of each lighter valid route. */
    public PipeSearch(Site site, Tuning tuning, Workers workers, long seed, Consumer<Route> improved) {
        this.site = site;
        this.pipe = site.pipe();
        this.tuning = tuning;
        this.workers = workers;
        this.random = new SplittableRandom(seed);
        this.improved = improved;
        angles = new AngleLayer(pipe, relaxed);
        guides = site.guides(workers);
        if (pipe.start() instanceof Port start
                && start.point().distance(pipe.end().point()) > 0) {
            Route straight =
                    new Route(pipe.name(), List.of(start.point(), pipe.end().point()));
            if (site.isValid(straight)) {
                accept(site.draftOf(straight));
            }
        }
    }

    /** Adds a start. If it is valid as it stands, nothing heavier will be returned. */
    public void startFrom(Route route) {
        Draft draft = site.draftOf(route);
        if (site.isValid(route)) {
            accept(draft.withNodes(route.nodes()));
        }
        queued.add(trial(draft));
        queued.add(trial(Draft.free(draft.nodes(), draft.junctionAngle())));
    }

    /** Takes a proved bound for a bend count as a cut. Any thread may call it. */
    public void cut(int bends, double mass) {
        angles.cut(bends, mass);
    }

    public Optional<Route> best() {
        return Optional.ofNullable(best).map(found -> found.draft.route(pipe));
    }

    /** Searches until further gains are unlikely at this effort, or until the deadline. It may be called again. */
    public void run(Effort effort, Deadline limit) {
        deadline = limit;
        while (!deadline.isOver() && !isFinished(effort)) {
            if (rounds == 0 || needsFinerRoadmap(effort)) {
                refine();
            }
            runRound(true);
        }
        while (!deadline.isOver() && unplaced().isPresent()) {
            runRound(false);
        }
    }

    /** Tries one start, and the angles that the discrete layer then chooses. */
    public void tryStart(Route route, Deadline limit) {
        deadline = limit;
        startFrom(route);
        do {
            runRound(false);
        } while (!deadline.isOver() && unplaced().isPresent());
    }

    private boolean isFinished(Effort effort) {
        if (best == null) {
            boolean hopeless = guides.isExhausted() && designs.isEmpty() && relaxed.isEmpty() && queued.isEmpty();
            return hopeless || trials >= effort.mostFruitlessTrials();
        }
        boolean isStraight = best.bends() == 0 && pipe.start() instanceof Port;
        return isStraight || (rounds > 0 && trials - trialsAtGain >= effort.patience(best.bends(), trialsAtGain));
    }

    /** Without a way, at once. With one, after a while: a finer roadmap may show a narrow window. */
    private boolean needsFinerRoadmap(Effort effort) {
        if (cells >= MOST_CELLS || guides.isExhausted()) {
            return false;
        }
        return (!guides.isConnected() && best == null) || trials - trialsAtRefinement >= effort.trialsPerRoadmap(cells);
    }

    private void refine() {
        cells *= 4;
        trialsAtRefinement = trials;
        double lengthLimit = best == null
                ? Double.POSITIVE_INFINITY
                : (best.mass - pipe.junctionMass()) / pipe.spec().gramsPerMm();
        guides.refine(cells, 1.1 * lengthLimit, random, deadline);
        for (Guide guide : guides.spread(ROUND)) {
            queued.add(own -> follow(guide, own));
        }
    }

    private void runRound(boolean explore) {
        List<Task> tasks = new ArrayList<>();
        unplaced().ifPresent(candidate -> tasks.add(placement(candidate)));
        if (pipe.spec().bendAngles().isStandard()) {
            angles.question(hopedMass()).ifPresent(question -> tasks.add(choice(question)));
        }
        tasks.addAll(queued);
        queued.clear();
        for (int i = tasks.size(); explore && i < ROUND; i++) {
            exploration().ifPresent(tasks::add);
        }
        List<Seeded> seeded =
                tasks.stream().map(task -> new Seeded(task, random.split())).toList();
        cutoff = hopedMass();
        workers.map(seeded, each -> each.task().run(each.random())).forEach(Runnable::run);
        trials += explore ? ROUND : 0;
        rounds++;
    }

    /** The mass to beat during a round. */
    private double cutoff;

    private double hopedMass() {
        return unplaced().map(candidate -> candidate.mass).orElse(best == null ? Double.POSITIVE_INFINITY : best.mass);
    }

    /** The lightest candidate that should improve on the best route. */
    private Optional<Candidate> unplaced() {
        double worthwhile = best == null ? Double.POSITIVE_INFINITY : best.mass * (1 - 3e-5);
        for (Pool.Entry entry : designs.entries()) {
            if (entry.candidate.state == Candidate.State.PROMISING && entry.candidate.mass < worthwhile) {
                return Optional.of(entry.candidate);
            }
        }
        return Optional.empty();
    }

    private Optional<Task> exploration() {
        double draw = random.nextDouble();
        Pool pool = !relaxed.isEmpty() && (designs.isEmpty() || draw > 0.7) ? relaxed : designs;
        if (guides.isConnected() && (pool.isEmpty() || draw < 0.12)) {
            return Optional.of(own -> follow(guides.random(own), own));
        }
        if (pool.isEmpty()) {
            return Optional.empty();
        }
        Draft parent = pool.pick(random).candidate.draft;
        Draft partner =
                pool.entries().get(random.nextInt(Math.min(60, pool.entries().size()))).candidate.draft;
        int mostBends = mostBends();
        boolean release = pool == relaxed || draw < 0.17;
        return Optional.of(own -> attempt(parent, own, (sketch, boldness) -> {
            Move.pick(pipe, parent, mostBends, own).apply(sketch, pipe, partner, boldness, own);
            if (release) {
                sketch.release();
            }
        }));
    }

    /** The most bends whose connectors still leave room for a gain. */
    private int mostBends() {
        if (best == null || pipe.spec().connectorMass() == 0 || !(pipe.start() instanceof Port start)) {
            return pipe.maxBends();
        }
        double spare =
                best.mass - pipe.spec().mass(start.point().distance(pipe.end().point()), 0);
        return (int) Math.min(pipe.maxBends(), spare / (2 * pipe.spec().connectorMass()) + 1);
    }

    private Runnable follow(Guide guide, SplittableRandom own) {
        return attempt(Draft.free(guide.nodes(), guide.junctionAngle()), own, (sketch, boldness) -> {
            sketch.splitSharpBends(boldness);
            while (sketch.bends() < pipe.minBends()) {
                sketch.insertBends(1, boldness);
            }
            for (int extra = own.nextInt(3); extra > 0 && sketch.bends() > 2 && boldness > 0.3; extra--) {
                sketch.removeBend();
            }
        });
    }

    private Task trial(Draft draft) {
        return own -> attempt(draft, own, (sketch, boldness) -> {});
    }

    /** Changes a draft, less boldly each time, until the change keeps out of the obstacles, and then settles it. */
    private Runnable attempt(Draft draft, SplittableRandom own, BiConsumer<Sketch, Double> change) {
        Trial trial = settle(draft, own, change);
        return () -> keep(trial);
    }

    private Trial settle(Draft draft, SplittableRandom own, BiConsumer<Sketch, Double> change) {
        Trial trial = new Trial(site, cutoff, own, deadline);
        for (int i = 0; i < ATTEMPTS && !deadline.isOver(); i++) {
            Sketch sketch = new Sketch(pipe, draft, own);
            change.accept(sketch, Math.pow(0.65, i));
            if (trial.run(sketch.draft())) {
                break;
            }
        }
        return trial;
    }

    private void keep(Trial trial) {
        work += trial.work;
        if (trial.relaxed != null) {
            relaxed.add(trial.relaxed);
        }
        if (trial.design != null) {
            designs.add(trial.design);
        }
    }

    public long work;

    public String stats() {
        return "trials " + trials + " gain@" + trialsAtGain + " evals " + work + " cells " + cells + " placed " + placed
                + "/" + failed + " chosen " + chosen;
    }

    int placed, failed, chosen;

    private Task choice(Question question) {
        return own -> {
            List<Choice> choices = tuning.chooser().choose(question, deadline);
            return () -> {
                chosen += choices.size();
                question.markSpent(choices);
                choices.forEach(choice -> queued.add(sequence(choice, angles.draft(choice))));
            };
        };
    }

    /** Tries one sequence of angles from two starts, and tells the discrete layer how it went. */
    private Task sequence(Choice choice, Draft draft) {
        choice.outline().exclude(choice.options());
        return own -> {
            Trial plain = settle(draft, own, (sketch, boldness) -> {});
            Trial shaken = settle(draft, own, Sketch::shake);
            return () -> {
                keep(plain);
                keep(shaken);
                choice.outline().learn(choice.options(), Math.min(plain.mass(), shaken.mass()));
            };
        };
    }

    private Task placement(Candidate candidate) {
        return own -> {
            Optional<Draft> placed = place(candidate);
            return () -> {
                this.placed++;
                if (placed.isEmpty()) failed++;
                candidate.state = Candidate.State.ROUGH;
                placed.ifPresent(this::accept);
            };
        };
    }

    private Optional<Draft> place(Candidate candidate) {
        return tuning.placement()
                .place(
                        site.members(candidate.draft),
                        members -> site.isValid(Site.draftOf(members).route(pipe)),
                        deadline)
                .map(Site::draftOf);
    }

    private void accept(Draft draft) {
        Candidate candidate = Candidate.valid(pipe, draft);
        designs.add(candidate);
        if (best == null || candidate.mass < best.mass) {
            if (best == null || candidate.mass < best.mass * (1 - NOTABLE_GAIN)) {
                trialsAtGain = trials;
            }
            best = candidate;
            improved.accept(draft.route(pipe));
        }
    }

    /** Valid routes that differ from the best, lightest first. */
    public List<Result.Alternative> alternatives(Deadline limit) {
        deadline = limit;
        return best == null ? List.of() : new Alternatives(site, designs, this::place).to(best, deadline);
    }
}

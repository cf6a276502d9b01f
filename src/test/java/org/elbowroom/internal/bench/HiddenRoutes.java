package org.elbowroom.internal.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.elbowroom.internal.check.RouteCheck;
import org.elbowroom.internal.geometry.Box;
import org.elbowroom.internal.geometry.Vec3;
import org.elbowroom.internal.model.Centreline.Straight;
import org.elbowroom.internal.model.Installation;
import org.elbowroom.internal.model.Job;
import org.elbowroom.internal.model.Pipe;
import org.elbowroom.internal.model.Port;
import org.elbowroom.internal.model.Route;
import org.elbowroom.internal.model.Spec;
import org.elbowroom.internal.model.Units;

/**
 * Generates scenes that surely have a route: it draws a route first, and builds the obstacles round it. Any 25 seeds in
 * a row hold each kind of scene with each catalogue once.
 */
public final class HiddenRoutes {
    /** What makes a scene hard. */
    public enum Kind {
        CLUTTER,
        PACKED,
        BULKHEADS,
        POCKET,
        TIGHT_PORTS
    }

    /** A job, and a route that is valid for it. */
    public record Scene(Job job, Route hidden, Kind kind, String catalogue) {
        public double hiddenMass() {
            return job.mass(List.of(hidden));
        }
    }

    private static final String PIPE = "line";

    private final long seed;
    private final Dice dice;
    private final Kind kind;
    private final Catalogue catalogue;
    private final Spec spec;
    private final double clearance;
    /** Whether the route starts along x and its bends lie square to each other, as people draw them. */
    private final boolean square;

    private HiddenRoutes(long seed) {
        this.seed = seed;
        dice = new Dice(seed);
        kind = List.of(Kind.values()).get(Math.floorMod(seed, 5));
        catalogue = List.of(Catalogue.values()).get(Math.floorMod(seed, 25) / 5);
        spec = catalogue.spec(dice);
        clearance = dice.between(1, 15);
        square = dice.chance(0.5);
    }

    public static Scene generate(long seed) {
        HiddenRoutes generator = new HiddenRoutes(seed);
        Optional<Scene> scene = Optional.empty();
        while (scene.isEmpty()) {
            scene = generator.attempt();
        }
        return scene.get();
    }

    private Optional<Scene> attempt() {
        int bends = dice.count(catalogue.mostBends / 3, kind == Kind.TIGHT_PORTS ? 6 : catalogue.mostBends);
        double firstLeadIn = leadIn();
        double lastLeadIn = leadIn();
        Route route = draw(bends, firstLeadIn, lastLeadIn);
        Vec3 leaving = route.direction(0);
        Vec3 returning = route.direction(bends).times(-1);
        Port start = port(route.nodes().get(0), leaving, firstLeadIn);
        Port end = port(route.nodes().get(bends + 1), returning, lastLeadIn);
        int maxBends = dice.chance(0.15) ? bends + dice.count(0, 1) : Pipe.ANY_BENDS;
        Pipe pipe = new Pipe(PIPE, spec, start, end, 0, maxBends, Installation.NONE);
        Scenery scenery = new Scenery(dice, pipe, route, clearance);
        boolean bounded = kind == Kind.BULKHEADS || dice.chance(0.6);
        Box bounds = scenery.extent().grown(dice.logBetween(2, 300));
        boolean built = (firstLeadIn == 0 || scenery.component(start, leaving))
                && (lastLeadIn == 0 || scenery.component(end, returning))
                && furnish(scenery, pipe, route, bounds);
        Job job = new Job(
                "scene-" + seed, Units.MM, clearance, bounded ? bounds : null, scenery.obstacles(), List.of(pipe));
        return built && RouteCheck.of(job, List.of(route)).isSafelyValid()
                ? Optional.of(new Scene(job, route, kind, catalogue.name()))
                : Optional.empty();
    }

    private boolean furnish(Scenery scenery, Pipe pipe, Route route, Box bounds) {
        Vec3 start = route.nodes().get(0);
        Vec3 end = pipe.end().point();
        switch (kind) {
            case CLUTTER -> scenery.scatter(dice.count(10, 120));
            case PACKED -> {
                scenery.pack(dice.count(4, 14) * route.bends(), dice.logBetween(0.3, 10));
                scenery.scatter(dice.count(10, 60));
            }
            case BULKHEADS -> {
                boolean slanted = dice.chance(0.4);
                int walls = 0;
                for (Straight straight : pipe.centreline(route).straights()) {
                    walls += walls < 5 && scenery.bulkhead(straight, bounds, slanted) ? 1 : 0;
                }
                scenery.scatter(dice.count(0, 15));
                return walls >= 2;
            }
            case POCKET -> {
                if (!scenery.pocket(start, route.direction(0), end)) {
                    return false;
                }
                scenery.pocket(end, route.direction(route.bends()).times(-1), start);
                scenery.scatter(dice.count(0, 25));
            }
            case TIGHT_PORTS -> scenery.pack(dice.count(0, 12), dice.logBetween(0.3, 10));
        }
        return true;
    }

    private double leadIn() {
        return dice.chance(kind == Kind.TIGHT_PORTS ? 0.8 : 0.15)
                ? spec.outerRadius() + clearance + dice.logBetween(0.1, 20)
                : 0;
    }

    private Port port(Vec3 point, Vec3 leaving, double leadIn) {
        return new Port(point, dice.chance(kind == Kind.TIGHT_PORTS ? 0.8 : 0.55) ? leaving : null, leadIn);
    }

    /** A walk that drifts along x; out of a pocket it starts the other way, and between tight ports it wanders. */
    private Route draw(int bends, double firstLeadIn, double lastLeadIn) {
        Vec3 direction = square ? Frame.X : Frame.X.plus(0.8, dice.direction()).unit();
        direction = kind == Kind.POCKET ? direction.times(-1) : direction;
        Vec3 side = square ? new Vec3(0, 1, 0) : dice.across(direction);
        double longest = kind == Kind.TIGHT_PORTS ? 30 : 10 * (spec.outerDiameter() + clearance);
        int looks = kind == Kind.TIGHT_PORTS ? 1 : kind == Kind.BULKHEADS ? 6 : 3;
        List<Vec3> nodes = new ArrayList<>(List.of(dice.point(500)));
        double before = Math.max(spec.minStraight().start(), firstLeadIn);
        for (int bend = 0; bend < bends; bend++) {
            double angle = catalogue.angle(dice);
            double spare = dice.chance(0.2) ? dice.between(0.1, 3) : dice.between(1, longest);
            nodes.add(nodes.get(bend).plus(before + spare + spec.tangentLength(angle), direction));
            Vec3 inward = twist(direction, side);
            for (int look = 1; look < looks; look++) {
                Vec3 other = twist(direction, side);
                inward = other.x() > inward.x() + 1e-9 ? other : inward;
            }
            side = direction.cross(inward).unit();
            direction = direction.times(Math.cos(angle)).plus(Math.sin(angle), inward);
            before = spec.tangentLength(angle)
                    + (bend + 1 < bends ? spec.minStraight().between() : 0);
        }
        double last = Math.max(spec.minStraight().end(), lastLeadIn) + dice.between(1, longest);
        nodes.add(nodes.get(bends).plus(before + last, direction));
        return new Route(PIPE, nodes);
    }

    private Vec3 twist(Vec3 direction, Vec3 side) {
        double turn = square ? dice.count(0, 3) * Math.PI / 2 : dice.between(0, 2 * Math.PI);
        return side.times(Math.cos(turn)).plus(Math.sin(turn), direction.cross(side));
    }
}

package org.elbowroom.internal.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.elbowroom.internal.check.Corner.X;
import static org.elbowroom.internal.check.Corner.Z;

import java.util.List;
import java.util.function.Consumer;
import org.elbowroom.BadInputException;
import org.elbowroom.internal.geometry.Box;
import org.elbowroom.internal.geometry.Sphere;
import org.elbowroom.internal.geometry.Vec3;
import org.elbowroom.internal.model.Installation.Clamps;
import org.elbowroom.internal.model.Installation.Waypoint;
import org.elbowroom.internal.model.Port;
import org.junit.jupiter.api.Test;

class PreflightTest {
    /** Its face is 3 mm behind the start. */
    private static final Box PUMP = new Box(new Vec3(-50, -900, -900), new Vec3(-3, 900, 900));

    @Test
    void aPortTooCloseGetsTheObstacleTheDistanceAndTheRemedy() {
        refuses(c -> c.add(PUMP), "pipe line", "start port", "is 3 mm from obstacle frame", "keep 10 mm", "leadIn");
        refuses(c -> c.add(new Sphere(c.end.point(), 9)), "end port", "is 0 mm from obstacle frame");
    }

    @Test
    void theLeadInThatIsAdvisedIsEnough() {
        refuses(onPump(new Port(Vec3.ZERO, X, 0)), "\"leadIn\" of at least 7 mm");
        refuses(onPump(new Port(Vec3.ZERO, X, 6.98)), "at the end of its leadIn", "is 9.98 mm");
        accepts(onPump(new Port(Vec3.ZERO, X, 7)));
        accepts(onPump(new Port(Vec3.ZERO, null, 7)));
    }

    @Test
    void aPortThatPointsAlongTheFaceIsToldToTurnAway() {
        refuses(onPump(new Port(Vec3.ZERO, Z, 20)), "direction leads away");
    }

    @Test
    void portsAndWaypointsMustBeInBoundsAndClear() {
        refuses(c -> c.bounds = new Box(Vec3.ZERO, new Vec3(200, 198, 0)), "end port", "2 mm outside the bounds");
        refuses(
                c -> {
                    c.bounds = new Box(Vec3.ZERO, new Vec3(200, 200, 0));
                    c.waypoints = List.of(new Waypoint(Z, null));
                },
                "waypoint",
                "1 mm outside the bounds");
        refuses(blockedWaypoint(), "waypoint", "is 6 mm from obstacle frame");
    }

    @Test
    void aLeadInExcusesOnlyTheWaypointsThatItCanReach() {
        refuses(blockedWaypoint().andThen(c -> c.start = new Port(Vec3.ZERO, X, 20)), "waypoint");
        accepts(blockedWaypoint().andThen(c -> c.start = new Port(Vec3.ZERO, X, 90)));
    }

    @Test
    void clampsMustBeAbleToReachAMount() {
        Consumer<Corner> mount = c -> c.add(new Sphere(Z.times(99), 1));
        refuses(mount.andThen(c -> c.clamps = new Clamps(100, 4)), "clamps.reach is 4 mm", "Raise the reach");
    }

    @Test
    void leadInsThatCoverThePipeExcuseBothPorts() {
        accepts(c -> {
            c.reroute(Vec3.ZERO, X.times(30));
            c.start = new Port(Vec3.ZERO, X, 20);
            c.end = new Port(X.times(30), X.times(-1), 20);
            c.add(new Sphere(X.times(15), 40));
        });
    }

    private static Consumer<Corner> blockedWaypoint() {
        return c -> {
            c.waypoints = List.of(new Waypoint(X.times(70), null));
            c.add(new Sphere(new Vec3(70, 0, 7), 1));
        };
    }

    private static Consumer<Corner> onPump(Port start) {
        return c -> {
            c.start = start;
            c.add(PUMP);
        };
    }

    private static void refuses(Consumer<Corner> change, String... words) {
        assertThatThrownBy(() -> Preflight.require(Corner.with(change).job()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(words);
    }

    /** Whatever has a valid route must get through. */
    private static void accepts(Consumer<Corner> change) {
        assertThat(Corner.with(change).broken()).isEmpty();
        assertThatCode(() -> Preflight.require(Corner.with(change).job())).doesNotThrowAnyException();
    }
}

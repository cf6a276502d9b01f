package org.elbowroom.internal.search;

/**
 * How long a search goes on, in trials.
 *
 * @param factor 1 for a job of one pipe
 * @param mostFruitlessTrials when to give up if no route has been found
 */
public record Effort(double factor, long mostFruitlessTrials) {
    public static final Effort FULL = new Effort(1, Long.MAX_VALUE);

    /** The trials without a gain after which the search ends. More bends, and late gains, mean a harder job. */
    long patience(int bends, long trialsAtGain) {
        return (long) (factor * (200 + 120 * bends) + Math.min(1, factor) * trialsAtGain);
    }

    /** The trials after which a roadmap of this size is refined, so that each gets its share of the time. */
    long trialsPerRoadmap(int cells) {
        return cells / 10;
    }
}

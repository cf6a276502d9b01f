package org.elbowroom;

/**
 * A point, in the job's length unit.
 *
 * @param x the first coordinate
 * @param y the second coordinate
 * @param z the third coordinate
 */
public record Point(double x, double y, double z) {}

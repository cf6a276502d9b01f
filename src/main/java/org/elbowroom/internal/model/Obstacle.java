package org.elbowroom.internal.model;

import org.elbowroom.internal.geometry.Shape;

/**
 * A shape in the job's coordinates.
 *
 * @param name as given, or else its place in the job file
 * @param clearance the least air gap to a pipe's outer wall, with any tessellation error added
 * @param mountable whether clamps may be fixed to it
 */
public record Obstacle(String name, Shape shape, double clearance, boolean mountable) {}

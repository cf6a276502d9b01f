package org.elbowroom.internal.batch;

/** A task and how it ended: one line of a summary or a study. */
public record Row(Task task, Verdict verdict) {}

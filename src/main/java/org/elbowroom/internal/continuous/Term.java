package org.elbowroom.internal.continuous;

/** Some constraints. At each evaluation it adds the same rows, on the same variables. */
interface Term {
    void record(Tape tape, Rows rows);
}

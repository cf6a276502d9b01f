package org.elbowroom.internal.continuous;

/** Whom a formulation is written for. */
enum Form {
    /** A direction takes three rows, which pull the right way from any start. */
    ELASTIC,
    /** A direction takes two independent rows, as Ipopt needs. They also allow its opposite, so the start must be near. */
    EXACT
}

package org.elbowroom.internal.model;

/** Where a pipe begins: at a port, or on another pipe. */
public sealed interface Start permits Port, Branch {}

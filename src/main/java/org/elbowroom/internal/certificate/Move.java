package org.elbowroom.internal.certificate;

/** What a certificate does with a case: any number of steps, and then at most one branching. */
public sealed interface Move permits Step, Branching {
    int LIMIT = 0;
    int CONFINE = 1;
    int COMBINE = 2;
    int SPLIT = 3;
    int GATE = 4;
    int SHAPE = 5;

    void write(Output output);

    static Move read(Input input) {
        return switch (input.count()) {
            case LIMIT -> new Step.Limit(input.number());
            case CONFINE -> new Step.Confine(input.count());
            case COMBINE -> Step.Combine.read(input);
            case SPLIT -> new Branching.Split(input.count(), input.number());
            case GATE -> Gate.read(input);
            case SHAPE -> Shaping.read(input);
            default -> throw new Rejection("it holds a kind of step that does not exist");
        };
    }
}

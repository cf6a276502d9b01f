package org.elbowroom.internal.certificate;

/** The certificate file. */
public final class Certificate {
    public static final String FILE_NAME = "certificate.bin";

    private Certificate() {}
}

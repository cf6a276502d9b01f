package org.elbowroom.internal.batch;

import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Collection;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/** Gives out names for the folders within one folder: valid, and distinct also where case is ignored. */
final class FolderNames {
    private static final int MOST_BYTES = 200;

    private final Set<String> taken = new HashSet<>();

    FolderNames(Collection<String> reserved) {
        reserved.forEach(name -> taken.add(folded(name)));
    }

    String next(String wanted) {
        String safe = wanted.replaceAll("[/\\\\\\p{Cntrl}]|^\\.|^$", "_");
        while (safe.getBytes(StandardCharsets.UTF_8).length > MOST_BYTES) {
            safe = safe.substring(0, safe.offsetByCodePoints(safe.length(), -1));
        }
        String name = safe;
        for (int copy = 2; !taken.add(folded(name)); copy++) {
            name = safe + "-" + copy;
        }
        return name;
    }

    static String folded(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
    }
}

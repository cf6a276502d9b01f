package org.elbowroom.internal.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/** Runs independent tasks on several threads. Results come in the tasks' order, so the thread count changes nothing. */
public final class Workers {
    private static final ExecutorService HELPERS = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "elbowroom-worker");
        thread.setDaemon(true);
        return thread;
    });

    private final int threads;

    public Workers(int threads) {
        this.threads = Math.max(1, threads);
    }

    /** Applies the work to each item. The calling thread joins in, and rethrows the first failure. */
    public <T, R> List<R> map(List<T> items, Function<T, R> work) {
        List<R> results = new ArrayList<>(Collections.nCopies(items.size(), null));
        AtomicInteger next = new AtomicInteger();
        Runnable loop = () -> {
            try {
                for (int i = next.getAndIncrement(); i < items.size(); i = next.getAndIncrement()) {
                    results.set(i, work.apply(items.get(i)));
                }
            } finally {
                next.set(items.size());
            }
        };
        List<CompletableFuture<Void>> helpers = new ArrayList<>();
        for (int i = 1; i < Math.min(threads, items.size()); i++) {
            helpers.add(CompletableFuture.runAsync(loop, HELPERS));
        }
        try {
            loop.run();
        } finally {
            helpers.forEach(Workers::await);
        }
        return results;
    }

    private static void await(CompletableFuture<Void> helper) {
        try {
            helper.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}

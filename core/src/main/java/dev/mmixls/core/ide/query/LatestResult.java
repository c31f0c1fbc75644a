package dev.mmixls.core.ide.query;

import dev.mmixls.core.model.Analysis;
import java.lang.ref.WeakReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one result for the analysis that was last asked about, since an editor's requests come in a
 * burst after each edit. No thread waits for another: two may both compute. A result must be
 * immutable, and must not refer to its analysis.
 */
public final class LatestResult<T> {
  private record Entry<T>(WeakReference<Analysis> analysis, String file, T result) {}

  private volatile @Nullable Entry<T> latest;

  /** For a result about the whole program. */
  public T of(Analysis analysis, Supplier<T> computation) {
    return of(analysis, "", computation);
  }

  public T of(Analysis analysis, String file, Supplier<T> computation) {
    Entry<T> entry = latest;
    if (entry == null || !entry.analysis().refersTo(analysis) || !entry.file().equals(file)) {
      // The old result is let go first, or each collection meanwhile would copy it.
      latest = null;
      entry = new Entry<>(new WeakReference<>(analysis), file, computation.get());
      latest = entry;
    }
    return entry.result();
  }
}

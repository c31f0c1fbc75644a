package dev.mmixls.core.workspace;

import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Language;
import dev.mmixls.core.model.Program;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * One version of a program. It is cheap to make; whichever thread first needs its analysis computes
 * it.
 */
public final class Snapshot {
  private final Language language;
  private final Program program;
  private final AtomicReference<@Nullable Analysis> newest;
  private @Nullable Analysis analysis;

  /** Versions of one program share {@code newest}, the analysis that the next one starts from. */
  Snapshot(Language language, Program program, AtomicReference<@Nullable Analysis> newest) {
    this.language = language;
    this.program = program;
    this.newest = newest;
  }

  public synchronized Analysis analysis() {
    if (analysis == null) {
      analysis = language.analyse(program, newest.get());
      newest.set(analysis);
    }
    return analysis;
  }
}

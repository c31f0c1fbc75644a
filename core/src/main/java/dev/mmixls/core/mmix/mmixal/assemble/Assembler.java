package dev.mmixls.core.mmix.mmixal.assemble;

import dev.mmixls.core.mmix.mmixal.parse.ParsedSource;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns parsed sources into an evaluation, from the start or from the first changed statement. */
public final class Assembler {
  private Assembler() {}

  public static Evaluation evaluate(List<ParsedSource> sources, boolean expand) {
    return complete(new EvaluationBuilder(sources), null, sources, expand);
  }

  /**
   * Keeps the first {@code count} statements of an earlier evaluation, and assembles the rest. The
   * sources are to have been parsed as changes to those of that evaluation.
   */
  public static Evaluation resume(
      Evaluation earlier, int count, List<ParsedSource> sources, boolean expand) {
    return complete(new EvaluationBuilder(earlier, count), earlier, sources, expand);
  }

  private static Evaluation complete(
      EvaluationBuilder start,
      @Nullable Evaluation earlier,
      List<ParsedSource> sources,
      boolean expand) {
    synchronized (start.symbols.names) {
      new AssemblyPass(start, expand, earlier).run(sources);
    }
    return start.view();
  }
}

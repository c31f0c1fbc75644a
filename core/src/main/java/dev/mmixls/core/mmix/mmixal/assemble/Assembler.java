package dev.mmixls.core.mmix.mmixal.assemble;

import dev.mmixls.core.lists.Lists;
import dev.mmixls.core.mmix.mmixal.parse.ParsedSource;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns parsed sources into an evaluation, from the start or from the first changed statement. */
public final class Assembler {
  private Assembler() {}

  public static Evaluation evaluate(List<ParsedSource> sources, boolean expand) {
    return complete(
        new EvaluationBuilder(Lists.map(sources, ParsedSource::file)), null, sources, expand);
  }

  /**
   * Keeps the first {@code count} statements of an earlier evaluation, and evaluates the rest.
   * {@code growth} has the number of lines that each source has gained.
   */
  public static Evaluation resume(
      Evaluation earlier, int count, int[] growth, List<ParsedSource> sources, boolean expand) {
    EvaluationBuilder start = new EvaluationBuilder(earlier, count);
    return complete(
        start, new StatementReplayer(start, earlier.statements(), growth), sources, expand);
  }

  private static Evaluation complete(
      EvaluationBuilder start,
      @Nullable StatementReplayer replayer,
      List<ParsedSource> sources,
      boolean expand) {
    synchronized (start.symbols.names) {
      new AssemblyPass(start, expand, replayer).run(sources);
    }
    return start.view();
  }
}

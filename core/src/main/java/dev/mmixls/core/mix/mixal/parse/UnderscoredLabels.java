package dev.mmixls.core.mix.mixal.parse;

import dev.mmixls.core.lists.Lists;
import dev.mmixls.core.model.Operation;
import dev.mmixls.core.syntax.Spliced;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The labels with an underscore that a program defines outside its macros and conditions. In the
 * body of a macro, an underscore joins the text on its two sides in any word but these.
 */
public final class UnderscoredLabels {
  private final Set<String> labels = new HashSet<>();

  public UnderscoredLabels(MixalDialect dialect, List<Spliced> lines) {
    if (!dialect.isStrict() && Lists.anyMatch(lines, line -> line.text().contains("_"))) {
      collect(dialect, lines);
    }
  }

  private void collect(MixalDialect dialect, List<Spliced> lines) {
    int depth = 0;
    for (Spliced line : lines) {
      CardFields card = CardFields.of(line.text(), false);
      if (card == null) {
        continue;
      }
      if (depth == 0 && card.label().contains("_") && Identifiers.isSymbol(card.label())) {
        labels.add(card.label());
      }
      Operation operation = dialect.operation(card.opcode());
      if (operation == PseudoOperation.END && depth == 0) {
        return;
      }
      depth = Math.max(0, depth + (operation == null ? 0 : operation.nesting()));
    }
  }

  public boolean contains(String word) {
    return labels.contains(word);
  }

  /** Whether a word of a body is one of these labels, and no piece of it is to be replaced. */
  public boolean staysWhole(String word, Predicate<String> isReplaced) {
    return contains(word) && Arrays.stream(word.split("_")).noneMatch(isReplaced);
  }
}

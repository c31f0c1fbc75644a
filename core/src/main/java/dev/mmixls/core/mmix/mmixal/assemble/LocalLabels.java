package dev.mmixls.core.mmix.mmixal.assemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The local labels with one digit, in statement order. */
final class LocalLabels {
  private final List<SymbolBinding> labels;

  /** The statement of each label, for a search that follows no pointers. */
  private int[] statements;

  /** The last answer of a search. It is only a guess at the next, so threads may race on it. */
  private int recent;

  LocalLabels() {
    labels = new ArrayList<>();
    statements = new int[1];
  }

  /** The labels before a statement. */
  LocalLabels(LocalLabels whole, int statement) {
    labels = StatementFact.before(whole.labels, statement);
    statements = whole.statements.clone();
  }

  void add(SymbolBinding label) {
    if (labels.size() == statements.length) {
      statements = Arrays.copyOf(statements, 2 * statements.length);
    }
    statements[labels.size()] = label.statement();
    labels.add(label);
  }

  @Nullable SymbolBinding lastBefore(int statement) {
    int count = countBefore(statement);
    return count == 0 ? null : labels.get(count - 1);
  }

  @Nullable SymbolBinding firstAfter(int statement) {
    int count = countBefore(statement + 1);
    return count == labels.size() ? null : labels.get(count);
  }

  private int countBefore(int statement) {
    int count = labels.size();
    if (count == 0 || statements[count - 1] < statement) {
      return count;
    }
    int guess = recent;
    guess += statements[guess] < statement ? 1 : 0;
    if (statements[guess] < statement || (guess > 0 && statements[guess - 1] >= statement)) {
      int found = Arrays.binarySearch(statements, 0, count, statement);
      guess = found >= 0 ? found : -found - 1;
    }
    recent = guess;
    return guess;
  }
}

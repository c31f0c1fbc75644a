package dev.mmixls.core.mmix.mmixal.assemble;

import dev.mmixls.core.model.Value;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The local labels with one digit, in statement order. Each is known by its place in that order.
 */
final class LocalLabels {
  private static final int SPARE = 8;

  private int count;
  private int[] statements;
  private Value[] values;

  /** The number of each label's spelling, which is 1H or the like unless it is a mistake. */
  private int[] spellings;

  /** The last answer of a search. It is only a guess at the next, so threads may race on it. */
  private int recent;

  LocalLabels() {
    statements = new int[SPARE];
    values = new Value[SPARE];
    spellings = new int[SPARE];
  }

  /** The labels before a statement. */
  LocalLabels(LocalLabels whole, int statement) {
    count = whole.countBefore(statement);
    statements = Arrays.copyOf(whole.statements, whole.count + SPARE);
    values = Arrays.copyOf(whole.values, statements.length);
    spellings = Arrays.copyOf(whole.spellings, statements.length);
  }

  void add(int spelling, Value value, int statement) {
    if (count == statements.length) {
      statements = Arrays.copyOf(statements, 2 * count);
      values = Arrays.copyOf(values, 2 * count);
      spellings = Arrays.copyOf(spellings, 2 * count);
    }
    statements[count] = statement;
    values[count] = value;
    spellings[count++] = spelling;
  }

  int count() {
    return count;
  }

  @Nullable Value valueAt(int place) {
    return place < 0 || place == count ? null : values[place];
  }

  @Nullable SymbolBinding bindingAt(int place, NameInterner names) {
    Value value = valueAt(place);
    return value == null
        ? null
        : new SymbolBinding(
            statements[place],
            names.withId(spellings[place]),
            SymbolBinding.State.DEFINED,
            0,
            value);
  }

  int countBefore(int statement) {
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

package dev.mmixls.core.cost;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** A sum of multiples of unknowns, which are numbered from zero. No factor is zero. */
public record Formula(SortedMap<Integer, Long> factors) {
  public static final Formula ZERO = new Formula(Collections.emptySortedMap());
  private static final int LETTERS = 26;

  static Formula of(int unknown) {
    return new Formula(new TreeMap<>(Map.of(unknown, 1L)));
  }

  /** A to Z, then A1 to Z1, and so on. */
  public static String nameOf(int unknown) {
    return (char) ('A' + unknown % LETTERS)
        + (unknown < LETTERS ? "" : String.valueOf(unknown / LETTERS));
  }

  Formula plus(Formula other) {
    return factors.isEmpty() ? other : plus(other, 1);
  }

  Formula plus(Formula other, long times) {
    if (times == 0 || other.factors.isEmpty()) {
      return this;
    }
    SortedMap<Integer, Long> sum = new TreeMap<>(factors);
    other.addTo(sum, times);
    return new Formula(Collections.unmodifiableSortedMap(sum));
  }

  /** For a long sum, which {@link #plus} would copy at every term. */
  void addTo(SortedMap<Integer, Long> sum, long times) {
    if (times != 0) {
      factors.forEach(
          (unknown, factor) ->
              sum.merge(unknown, factor * times, (a, b) -> a + b == 0 ? null : a + b));
    }
  }

  public long valueAt(List<Long> values) {
    return factors.entrySet().stream()
        .mapToLong(term -> term.getValue() * values.get(term.getKey()))
        .sum();
  }

  /** As in {@code 5A - B}. A term that is added comes first: {@code C - B}. */
  public String text() {
    StringBuilder text = new StringBuilder();
    Map<Integer, Long> terms = new LinkedHashMap<>();
    factors.entrySet().stream()
        .filter(term -> term.getValue() > 0)
        .findFirst()
        .ifPresent(term -> terms.put(term.getKey(), term.getValue()));
    terms.putAll(factors);
    terms.forEach(
        (unknown, factor) -> {
          if (!text.isEmpty()) {
            text.append(factor < 0 ? " - " : " + ");
          } else if (factor < 0) {
            text.append('-');
          }
          if (factor != 1 && factor != -1) {
            text.append(Math.abs(factor));
          }
          text.append(nameOf(unknown));
        });
    return text.isEmpty() ? "0" : text.toString();
  }
}

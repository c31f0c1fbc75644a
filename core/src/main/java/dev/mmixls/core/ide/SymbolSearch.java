package dev.mmixls.core.ide;

import dev.mmixls.core.model.Symbol;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Picks the symbols whose names match what a user has typed. */
public final class SymbolSearch {
  private static final int MOST = 500;

  private SymbolSearch() {}

  /** The letters must come in order; names that contain them as a run come first. */
  public static List<Symbol> matching(String query, Stream<Symbol> symbols) {
    String lower = query.toLowerCase(Locale.ROOT);
    return symbols
        .filter(
            symbol -> !symbol.isAnonymous() && Completions.containsInOrder(symbol.name(), query))
        .sorted(
            Comparator.<Symbol, Boolean>comparing(
                    symbol -> !symbol.name().toLowerCase(Locale.ROOT).contains(lower))
                .thenComparingInt(symbol -> symbol.name().length()))
        .limit(MOST)
        .toList();
  }
}

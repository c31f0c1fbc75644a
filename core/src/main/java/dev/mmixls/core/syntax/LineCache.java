package dev.mmixls.core.syntax;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.heap.HeapGuard;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A cache of parsed lines by their text, so that an edit parses only the lines that are new. */
public final class LineCache<T> {
  /** A file with more different lines than this gains too little for the memory that they take. */
  private static final int MOST_LINES = 1 << 16;

  private Map<String, T> earlier;
  private final Map<String, T> lines = new HashMap<>();
  private final Function<String, T> parser;

  public LineCache(Function<String, T> parser, @Nullable LineCache<T> before) {
    this.parser = parser;
    this.earlier = before == null ? Map.of() : before.lines;
  }

  public T parse(String text) {
    HeapGuard.check();
    T parsed = lines.get(text);
    if (parsed == null) {
      parsed = earlier.containsKey(text) ? requireNonNull(earlier.get(text)) : parser.apply(text);
      if (lines.size() < MOST_LINES) {
        lines.put(text, parsed);
      }
    }
    return parsed;
  }

  /** Lets go of the version before, once this one is analysed. */
  public void settle() {
    earlier = Map.of();
  }
}

package dev.mmixls.core.testing;

import dev.mmixls.core.expression.BuiltInFunction;
import dev.mmixls.core.expression.ParsedExpression;
import dev.mmixls.core.model.Language;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** The words of the language of tests, each with a sentence that has code between backquotes. */
public final class TestWords {
  public static final String OUTPUT = "output";
  public static final String STATUS = "status";

  /** The words that start a step. */
  public static final Map<String, String> STEPS =
      table(
          "test", "`test NAME` starts a test, from the program freshly loaded.",
          "points", "`points N` is what the test is worth; 1 by default.",
          "for",
              "`for NAME in A..B` runs the remaining steps for each value, each time from a fresh"
                  + " load.",
          "args", "`args \"a\" \"b\"` gives the arguments of the next `run`.",
          "run",
              "`run`, `run \"TEXT\"` or `run < FILE` runs from the start to the halt, with that"
                  + " input.");

  public static final Map<String, String> FUNCTIONS = functions();

  private static final Map<String, String> SHARED =
      table(
          OUTPUT,
          "What the last call or run printed.",
          STATUS,
          "The exit status of the last call or run.",
          "instructions",
          "How many instructions the last call or run took.");
  private static final Map<String, String> OF_MMIX =
      withShared(
          "mems",
          "The memory accesses of the last call or run.",
          "oops",
          "The cycles of the last call or run.");
  private static final Map<String, String> OF_MIX =
      withShared(
          "time",
          "The units of time that the last call or run took, apart from waiting for devices.");

  private TestWords() {}

  /** The words that stand for a value. */
  public static Map<String, String> values(Language language) {
    return ParsedExpression.rulesOf(language).hasFields() ? OF_MIX : OF_MMIX;
  }

  private static Map<String, String> functions() {
    Map<String, String> table = new LinkedHashMap<>();
    for (BuiltInFunction function : BuiltInFunction.values()) {
      table.put(function.word(), function.description());
    }
    return Collections.unmodifiableMap(table);
  }

  private static Map<String, String> withShared(String... cells) {
    Map<String, String> all = new LinkedHashMap<>(SHARED);
    all.putAll(table(cells));
    return Collections.unmodifiableMap(all);
  }

  private static Map<String, String> table(String... cells) {
    Map<String, String> table = new LinkedHashMap<>();
    for (int i = 0; i < cells.length; i += 2) {
      table.put(cells[i], cells[i + 1]);
    }
    return Collections.unmodifiableMap(table);
  }
}

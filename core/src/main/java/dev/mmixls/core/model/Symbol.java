package dev.mmixls.core.model;

import dev.mmixls.core.text.Span;
import org.jspecify.annotations.Nullable;

/**
 * A named thing. Two occurrences mean the same thing exactly when their symbols are equal.
 *
 * @param name fully qualified
 * @param definition the first definition; null if the source has none
 * @param initialValue what a register holds when the program starts, where the source says so
 * @param documentation for a predefined symbol, sentences with code between backquotes; else empty
 */
public record Symbol(
    String name,
    Kind kind,
    Value value,
    @Nullable Span definition,
    @Nullable Value initialValue,
    String documentation) {
  public boolean isLocalLabel() {
    return Character.isDigit(name.charAt(0));
  }

  /** The shortest way to write a full name in a scope. */
  public static String spelling(String name, String scope) {
    String rest = name.startsWith(scope) ? name.substring(scope.length()) : "";
    return rest.isEmpty() || Character.isDigit(rest.charAt(0)) || rest.startsWith(":")
        ? name
        : rest;
  }

  /** What a name stands for. */
  public enum Kind {
    CODE_LABEL,
    DATA_LABEL,
    CONSTANT,
    REGISTER,
    SPECIAL_REGISTER,
    /** A prefix of other names. */
    SCOPE,
    UNDEFINED
  }
}

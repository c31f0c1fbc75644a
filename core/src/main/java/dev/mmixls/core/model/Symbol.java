package dev.mmixls.core.model;

import dev.mmixls.core.text.Span;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A named thing. Two occurrences mean the same thing exactly when their symbols are equal.
 *
 * @param name fully qualified
 * @param definition the first definition; null if the source has none
 * @param initialValue what a register, or the word at a label, holds when the program starts, where
 *     the source says so
 * @param documentation for a predefined symbol, sentences with code between backquotes; else empty
 */
public record Symbol(
    String name,
    Kind kind,
    Value value,
    @Nullable Span definition,
    @Nullable Value initialValue,
    String documentation) {
  /** Apart, so that only a program with such names pays for compiling it. */
  private static final class Generated {
    static final Pattern NAME = Pattern.compile(":(L[A-Za-z]*:\\d+|\\.L.*)");
  }

  /** By the rule of GNU as. For any dialect, use {@link Language#isLocalLabel}. */
  public boolean isLocalLabel() {
    return isLocal(name);
  }

  /**
   * Whether a spelling is a local label to GNU as: a number and a letter or colon, such as {@code
   * 2H}, {@code 2B} or {@code 1f}. For any dialect, use {@link Language#isLocalLabel}.
   */
  public static boolean isLocal(String spelling) {
    int digits = 0;
    while (digits < spelling.length()
        && spelling.charAt(digits) >= '0'
        && spelling.charAt(digits) <= '9') {
      digits++;
    }
    return digits > 0
        && digits == spelling.length() - 1
        && (digits == 1 ? "HBF:bf" : ":bf").indexOf(spelling.charAt(digits)) >= 0;
  }

  /**
   * Whether it is a local label to GNU as, or one that GCC has numbered, such as {@code L:4}. For
   * any dialect, use {@link Language#isAnonymous}.
   */
  public boolean isAnonymous() {
    boolean mayBeGenerated =
        name.startsWith(":.L") || (name.startsWith(":L") && name.lastIndexOf(':') > 0);
    return isLocalLabel() || (mayBeGenerated && Generated.NAME.matcher(name).matches());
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
    MACRO,
    PARAMETER,
    UNDEFINED
  }
}

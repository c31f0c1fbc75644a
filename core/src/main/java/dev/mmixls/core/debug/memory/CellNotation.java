package dev.mmixls.core.debug.memory;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.mmixls.core.model.Architecture;
import dev.mmixls.core.model.Place;
import dev.mmixls.core.model.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.LongUnaryOperator;
import java.util.regex.Pattern;

/** Writes the cells of one format as text, and reads what the user types into them. */
record CellNotation(MemoryScope scope, CellFormat format, boolean isHex) {
  private static final Map<Long, String> ESCAPES =
      Map.of(0L, "\\0", 9L, "\\t", 10L, "\\n", 13L, "\\r");
  private static final Pattern FLOAT =
      Pattern.compile("[-+]?(?:(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?|Infinity|NaN)");
  private static final Pattern PRINTABLE = Pattern.compile("[^\\p{C}\\p{Zl}\\p{Zp}\\x{fffd}]");
  private static final int LONGEST_CHARACTER = 4;

  /** {@code memory} gives the cells at present or as they were, by address. */
  String textAt(long address, LongUnaryOperator memory) {
    long value = memory.applyAsLong(address);
    return switch (format) {
      case WORDS -> scope.architecture().machineForm(value);
      case TEXT -> character(address, memory);
      default -> sourceOf(value);
    };
  }

  String sourceOf(long value) {
    Architecture architecture = scope.architecture();
    return switch (format) {
      case WORDS -> architecture.decimal(value, Architecture.FULL_WIDTH);
      case TEXT -> isPlain(value) ? Character.toString((int) value) : paddedHex(value);
      case FLOATS, SHORT_FLOATS -> requireNonNull(architecture.inFormat('f', value, format.size));
      default -> isHex ? paddedHex(value) : architecture.decimal(value, format.size);
    };
  }

  List<String> readingsOf(long address, long value) {
    List<String> readings = new ArrayList<>();
    if (format == CellFormat.WORDS) {
      char letter = scope.holdsFloat(cellAt(address)) ? 'f' : 'd';
      readings.add(scope.architecture().inFormat(letter, value, Architecture.FULL_WIDTH));
      readings.add(scope.architecture().inFormat('c', value, Architecture.FULL_WIDTH));
    }
    if (format.size == scope.inspector().instructionSize() && !format.isFloat()) {
      String instruction = scope.instructionAt(address);
      if (instruction != null) {
        readings.add(instruction);
      }
    }
    return readings;
  }

  long parse(String typed) {
    if (format == CellFormat.TEXT && typed.length() == 1 && isPlain(typed.charAt(0))) {
      return typed.charAt(0);
    }
    if (typed.isBlank()) {
      throw new Refusal("Type a value first.");
    }
    if (format == CellFormat.TEXT && typed.codePoints().allMatch(Character::isLetter)) {
      throw new Refusal("A byte of text holds one ASCII character, or a number such as #0a.");
    }
    if (format.isInteger() && typed.contains(".") && FLOAT.matcher(typed.strip()).matches()) {
      throw new Refusal("This cell holds an integer. Show memory as floats to store a float.");
    }
    return format.isFloat() ? parseFloat(typed.strip()) : scope.valueOf(typed.strip());
  }

  private long parseFloat(String typed) {
    if (!FLOAT.matcher(typed).matches()) {
      throw new Refusal("`" + typed + "` is not a floating point number such as 2.5 or -1e9.");
    }
    boolean isShort = format == CellFormat.SHORT_FLOATS;
    double value = isShort ? Float.parseFloat(typed) : Double.parseDouble(typed);
    if (Double.isInfinite(value) && !typed.endsWith("Infinity")) {
      throw new Refusal(typed + " is too large for a " + (isShort ? "short float." : "float."));
    }
    return isShort ? Float.floatToIntBits((float) value) : Double.doubleToLongBits(value);
  }

  Place.Cell cellAt(long address) {
    return new Place.Cell(address & -format.size, format.size);
  }

  private String paddedHex(long value) {
    String digits = Long.toHexString(value);
    return scope
        .architecture()
        .machineForm(value)
        .replace(digits, "0".repeat(2 * format.size - digits.length()) + digits);
  }

  private static boolean isPlain(long value) {
    return value >= ' ' && value <= '~';
  }

  /** A character of several bytes is shown at its first, and the others by their numbers. */
  private static String character(long address, LongUnaryOperator memory) {
    long value = memory.applyAsLong(address);
    byte[] bytes = new byte[(int) Math.min(LONGEST_CHARACTER - 1, Long.MAX_VALUE - address) + 1];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) memory.applyAsLong(address + i);
    }
    String first = Character.toString(new String(bytes, UTF_8).codePointAt(0));
    return PRINTABLE.matcher(first).matches()
        ? first
        : ESCAPES.getOrDefault(value, "%02x".formatted(value));
  }
}

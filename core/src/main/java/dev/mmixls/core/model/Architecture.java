package dev.mmixls.core.model;

import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How a machine writes its values. A width is what {@link Inspector#widthOf} gives. */
public interface Architecture {
  /** The width of a value that has no place, such as that of an expression. */
  int FULL_WIDTH = 8;

  /** A value as the machine's programmers write it, such as {@code #2a}. */
  String machineForm(long value);

  String address(long address);

  /** An amount of memory, in the units that have addresses. */
  default String size(long units) {
    return units + (units == 1 ? " byte" : " bytes");
  }

  String registerName(long number);

  /** The part of memory that a value points into, if it is an address or looks like one. */
  @Nullable String segmentOf(Value value);

  /** Signed. */
  String decimal(long value, int width);

  /** Signed decimal, then the machine's form. */
  default String show(long value, int width) {
    return decimal(value, width) + " (" + machineForm(value) + ")";
  }

  /** As {@link #show}, for a value that the program uses as a floating-point number. */
  default String showFloat(long value) {
    return inFormat('f', value, FULL_WIDTH) + " (" + machineForm(value) + ")";
  }

  /** Other ways to read a value, by name. */
  Map<String, String> forms(long value, int width);

  /**
   * A value in the format that a letter names: {@code x}, {@code d}, {@code f}, or the initial of
   * one of the {@link #forms}. Null if there is no such format.
   */
  default @Nullable String inFormat(char letter, long value, int width) {
    if (letter == 'x' || letter == 'd') {
      return letter == 'x' ? machineForm(value) : decimal(value, width);
    }
    return Stream.of(width, FULL_WIDTH)
        .flatMap(each -> forms(value, each).entrySet().stream())
        .filter(form -> form.getKey().charAt(0) == letter)
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse(null);
  }

  /** Whether there is evidence that a place holds this as an address, and not as a number. */
  default boolean wasGivenAddress(Place place, long address, Inspector inspector) {
    return false;
  }

  /** An area read as a string, whatever it seems to hold. */
  default String stringIn(DataArea area, Inspector inspector) {
    return Objects.requireNonNullElse(textIn(area, inspector), "\"\"");
  }

  /** As {@link #textIn}, for memory that the program does not declare to be text. */
  default @Nullable String guessText(DataArea area, Inspector inspector) {
    return textIn(area, inspector);
  }

  /** The text at the start of an area, if it seems to hold one. */
  @Nullable String textIn(DataArea area, Inspector inspector);

  /** Undoes {@link #show}: the number of a shown value, without what was added after it. */
  default String withoutAnnotation(String shown) {
    return shown;
  }

  /** A debugger's expression for the memory of some size at an address, which is itself one. */
  default String memoryExpression(String address, int size) {
    return "M[" + address + "]";
  }

  /** The name of the place at an offset from the stack pointer. */
  default String stackSlot(long offset) {
    return "+" + offset;
  }

  /** The directive that assembles one whole word. */
  default String wordType() {
    return "";
  }

  /** Whether the loader starts a program at this label. */
  default boolean isEntryLabel(Symbol label) {
    return false;
  }

  /** As {@link Language#isAnonymous}, for a label of an object file, whose dialect is not known. */
  default boolean isAnonymousInObjectFile(Symbol label) {
    return false;
  }
}

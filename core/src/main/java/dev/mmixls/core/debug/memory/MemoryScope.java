package dev.mmixls.core.debug.memory;

import dev.mmixls.core.model.Architecture;
import dev.mmixls.core.model.DataArea;
import dev.mmixls.core.model.Inspector;
import dev.mmixls.core.model.Place;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The names, registers and expressions of one frame, by which memory is shown. */
public interface MemoryScope {
  /** A register, by the program's name for it if it has one. */
  record NamedRegister(String name, Place place) {}

  /** A label, as it is spelled in this frame. Its size is that of its data, if it has any. */
  record Label(String name, long address, long size, boolean isCode) {}

  Architecture architecture();

  Inspector inspector();

  /** The frame's instruction. */
  long address();

  /** In order of address. */
  List<Label> labels();

  @Nullable DataArea areaAt(long address);

  List<NamedRegister> registers();

  boolean isInMemory(long address);

  /** Whether a place holds this value as an address, and not as a number. */
  boolean isAddress(Place place, long value);

  /** Whether the program uses a place as a floating-point number. */
  boolean holdsFloat(Place place);

  /** An expression for an address, such as {@code Arr+24}. */
  String placeOf(long address);

  /** Null where the program has no instruction. */
  @Nullable String instructionAt(long address);

  /** The memory that an expression names, or else its value. */
  long addressOf(String expression);

  long valueOf(String expression);
}

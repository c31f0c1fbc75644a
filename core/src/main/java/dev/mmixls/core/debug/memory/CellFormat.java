package dev.mmixls.core.debug.memory;

import dev.mmixls.core.model.DataArea;
import java.util.List;

/** A way to cut memory into cells and read them. */
public enum CellFormat {
  BYTES(1, 8),
  WYDES(2, 4),
  TETRAS(4, 2),
  OCTAS(8, 1),
  FLOATS(8, 1),
  SHORT_FLOATS(4, 2),
  TEXT(1, 8),
  /** The only format where words, and not bytes, have addresses. */
  WORDS(1, 1);

  private static final List<CellFormat> INTEGERS = List.of(BYTES, WYDES, TETRAS, OCTAS);

  /** In units that have addresses. */
  final int size;

  final int cellsInRow;

  CellFormat(int size, int cellsInRow) {
    this.size = size;
    this.cellsInRow = cellsInRow;
  }

  int rowSize() {
    return size * cellsInRow;
  }

  boolean isInteger() {
    return INTEGERS.contains(this);
  }

  boolean isFloat() {
    return this == FLOATS || this == SHORT_FLOATS;
  }

  static List<CellFormat> offeredIn(MemoryScope scope) {
    return scope.inspector().wordSize() == 1
        ? List.of(WORDS)
        : List.of(BYTES, WYDES, TETRAS, OCTAS, FLOATS, SHORT_FLOATS, TEXT);
  }

  /** By what the program declares at an address, or else by what seems to be there. */
  static CellFormat suitedTo(long address, MemoryScope scope) {
    if (offeredIn(scope).contains(WORDS)) {
      return WORDS;
    }
    DataArea area = scope.areaAt(address);
    if (area != null) {
      boolean isText = scope.architecture().textIn(area, scope.inspector()) != null;
      return isText ? TEXT : integersOf(area.unit());
    }
    if (scope.instructionAt(address) != null) {
      return integersOf(scope.inspector().instructionSize());
    }
    DataArea rest = new DataArea("", address, OCTAS.size, 2, "");
    if (scope.architecture().guessText(rest, scope.inspector()) != null) {
      return TEXT;
    }
    return address % OCTAS.size == 0 ? OCTAS : BYTES;
  }

  private static CellFormat integersOf(int size) {
    return INTEGERS.stream().filter(format -> format.size == size).findFirst().orElse(BYTES);
  }
}

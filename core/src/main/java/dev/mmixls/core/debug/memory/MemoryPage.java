package dev.mmixls.core.debug.memory;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Consecutive rows of memory.
 *
 * @param lastAddress where the machine's memory ends
 */
public record MemoryPage(int cellSize, int rowSize, long lastAddress, List<Row> rows) {
  /**
   * One row.
   *
   * @param location its address in the machine's notation
   * @param place its address as counted from a label
   */
  public record Row(String location, String place, List<Cell> cells) {}

  /**
   * One value.
   *
   * @param source what the user would type to store this value
   * @param readings other ways to read it, such as a word's characters or an instruction
   * @param was its text before the last move, if that changed it
   * @param labels those that lie in it
   * @param registers those that point into it
   */
  public record Cell(
      long address,
      String place,
      String text,
      String source,
      List<String> readings,
      @Nullable String was,
      List<Mark> labels,
      List<Mark> registers,
      List<Link> links) {}

  /** A name for an address that lies {@code offset} after the start of its row. */
  public record Mark(String name, int offset) {}

  /**
   * An address that a cell holds.
   *
   * @param field the part of the cell that holds it; empty for the whole
   * @param isSure whether there is evidence that it is no mere number
   */
  public record Link(long address, String place, String field, boolean isSure) {}
}

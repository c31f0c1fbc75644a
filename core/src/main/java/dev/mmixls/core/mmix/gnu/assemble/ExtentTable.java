package dev.mmixls.core.mmix.gnu.assemble;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The memory that each statement of a unit takes, by the statement's slot. It is kept in arrays,
 * since every pass of the layout rewrites it. A statement that is not assembled takes none.
 */
public final class ExtentTable {

  private @Nullable Section[] sections;
  private long[] addresses;
  private long[] sizes;

  /**
   * For a rigid statement, whose size is fixed and which computes no symbol, the multiple that its
   * address is rounded up to; else zero.
   */
  private byte[] rigidBoundaries;

  private final BitSet expanded = new BitSet();

  ExtentTable(int capacity) {
    sections = new Section[capacity];
    addresses = new long[capacity];
    sizes = new long[capacity];
    rigidBoundaries = new byte[capacity];
  }

  /** A copy for the linker, which moves no statement to another section. */
  ExtentTable(ExtentTable firstPass) {
    sections = firstPass.sections;
    addresses = firstPass.addresses.clone();
    sizes = firstPass.sizes.clone();
    rigidBoundaries = firstPass.rigidBoundaries.clone();
  }

  public @Nullable Section sectionOf(int slot) {
    return slot < sections.length ? sections[slot] : null;
  }

  public long addressOf(int slot) {
    return slot < addresses.length ? addresses[slot] : 0;
  }

  public long sizeOf(int slot) {
    return slot < sizes.length ? sizes[slot] : 0;
  }

  public long endOf(int slot) {
    return addresses[slot] + sizes[slot];
  }

  public boolean isExpanded(int slot) {
    return expanded.get(slot);
  }

  /** Gives a statement its first place. */
  void put(int slot, Section section, long address) {
    if (slot >= sizes.length) {
      grow(slot + slot / 2 + 16);
    }
    sections[slot] = section;
    addresses[slot] = address;
  }

  private void grow(int capacity) {
    sections = Arrays.copyOf(sections, capacity);
    addresses = Arrays.copyOf(addresses, capacity);
    sizes = Arrays.copyOf(sizes, capacity);
    rigidBoundaries = Arrays.copyOf(rigidBoundaries, capacity);
  }

  /** The same for a rigid statement, at a location that is still to be rounded up. */
  void putRigid(int slot, Section section, long location, int boundary, int size) {
    put(slot, section, StatementSizes.alignUp(location, boundary));
    sizes[slot] = size;
    rigidBoundaries[slot] = (byte) boundary;
  }

  /** Says whether the address has changed. */
  boolean move(int slot, long address) {
    boolean changed = address != addresses[slot];
    addresses[slot] = address;
    return changed;
  }

  /** Says whether the size has changed. */
  boolean resize(int slot, long size) {
    boolean changed = size != sizes[slot];
    sizes[slot] = size;
    return changed;
  }

  boolean isRigid(int slot) {
    return rigidBoundaries[slot] != 0;
  }

  /** Puts a rigid statement at a location, and says whether its address has changed. */
  boolean moveRigid(int slot, long location) {
    return move(slot, StatementSizes.alignUp(location, rigidBoundaries[slot]));
  }

  void markExpanded(int slot) {
    expanded.set(slot);
    rigidBoundaries[slot] = 0;
  }
}

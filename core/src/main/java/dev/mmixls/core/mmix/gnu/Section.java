package dev.mmixls.core.mmix.gnu;

import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.syntax.Sorted;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One file's part of a section or subsection. */
final class Section {
  /** The order in which ld lays sections out. */
  enum Rank {
    INIT,
    TEXT,
    MORE_TEXT,
    CONSTANTS,
    FINI,
    CONSTRUCTORS,
    DESTRUCTORS,
    OTHER_TEXT,
    DATA,
    MORE_DATA,
    OTHER_DATA,
    ZEROED,
    COMMON,
    UNLOADED,
    /** Between BSPEC and ESPEC. */
    SPECIAL;

    static Rank of(String name, String flags) {
      String family =
          name.replaceFirst("^\\.gnu\\.linkonce(\\.\\w).*", "$1").replaceFirst("(?<=.)\\..*", "");
      return switch (family) {
        case ".init" -> INIT;
        case ".text", ".t" -> name.equals(".text") ? TEXT : MORE_TEXT;
        case ".rodata", ".r" -> CONSTANTS;
        case ".fini" -> FINI;
        case ".ctors" -> CONSTRUCTORS;
        case ".dtors" -> DESTRUCTORS;
        case ".data", ".d" -> name.equals(".data") ? DATA : MORE_DATA;
        case ".bss", ".sbss", ".b" -> ZEROED;
        default -> !flags.contains("a") ? UNLOADED : flags.contains("w") ? OTHER_DATA : OTHER_TEXT;
      };
    }
  }

  final String name;
  final long subsection;
  final Rank rank;
  final List<Item> items = new ArrayList<>();

  /** Zero, with addresses as offsets, until the program is laid out. */
  long base;

  long end;
  long alignment = 1;

  /** The address that a number after LOC takes the section to start at, and the first such LOC. */
  long origin;

  @Nullable Item firstLoc;

  Section(String name, long subsection, Rank rank) {
    this.name = name;
    this.subsection = subsection;
    this.rank = rank;
  }

  boolean isInTextSegment() {
    return rank.compareTo(Rank.DATA) < 0;
  }

  boolean isLoaded() {
    return rank.compareTo(Rank.UNLOADED) < 0;
  }

  /** Whether an address in it names an instruction, or the place where one could come. */
  boolean hasCodeAt(long address) {
    int below = Sorted.countWhile(items, item -> Long.compareUnsigned(item.address, address) < 0);
    return below < items.size() && items.get(below).leadsToCode;
  }

  /** Prepares {@link #hasCodeAt}. */
  void markCode() {
    boolean code = rank == Rank.TEXT || rank == Rank.MORE_TEXT;
    for (int i = items.size() - 1; i >= 0; i--) {
      Item item = items.get(i);
      code = (item.size > 0 && !item.isPadding()) ? item.operation() instanceof Mnemonic : code;
      item.leadsToCode = code;
    }
  }
}

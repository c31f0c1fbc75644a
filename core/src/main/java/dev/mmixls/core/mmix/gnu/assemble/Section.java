package dev.mmixls.core.mmix.gnu.assemble;

import dev.mmixls.core.mmix.gnu.expand.GnuStatement;
import dev.mmixls.core.mmix.isa.Mnemonic;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One unit's part of a section or subsection. Only the first pass changes it. */
public final class Section {
  /** The order in which ld lays sections out. */
  public enum Rank {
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

    private static Rank ofFlags(String flags) {
      if (!flags.contains("a")) {
        return UNLOADED;
      }
      return flags.contains("w") ? OTHER_DATA : OTHER_TEXT;
    }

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
        default -> ofFlags(flags);
      };
    }
  }

  public final String name;
  public final long subsection;
  public final Rank rank;
  final List<GnuStatement> members = new ArrayList<>();
  long alignment = 1;

  /** The positions of the instructions that are always one word, and directly follow another. */
  private final BitSet followers = new BitSet();

  /** The first LOC with a plain number, if there is one. */
  @Nullable GnuStatement firstLoc;

  /** The address at which {@link #firstLoc} takes the section to start. */
  long assumedStart;

  Section(String name, long subsection, Rank rank) {
    this.name = name;
    this.subsection = subsection;
    this.rank = rank;
  }

  void addInstruction(GnuStatement statement, Mnemonic mnemonic) {
    GnuStatement last = members.isEmpty() ? null : members.get(members.size() - 1);
    if (last != null
        && last.index + 1 == statement.index
        && last.operation() instanceof Mnemonic
        && !mnemonic.form().takesTarget()) {
      followers.set(members.size());
    }
    members.add(statement);
    alignment = Math.max(alignment, 4);
  }

  /** How many one-word instructions come right after a position. They move as it does. */
  public int followersOf(int position) {
    return followers.nextClearBit(position + 1) - position - 1;
  }

  public boolean isInTextSegment() {
    return rank.compareTo(Rank.DATA) < 0;
  }

  public boolean isLoaded() {
    return rank.compareTo(Rank.UNLOADED) < 0;
  }

  public List<GnuStatement> statements() {
    return Collections.unmodifiableList(members);
  }

  public long alignment() {
    return alignment;
  }

  public @Nullable GnuStatement firstLoc() {
    return firstLoc;
  }

  public long assumedStart() {
    return assumedStart;
  }
}

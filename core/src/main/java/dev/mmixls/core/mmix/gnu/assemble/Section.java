package dev.mmixls.core.mmix.gnu.assemble;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.mmix.gnu.expand.GnuStatement;
import dev.mmixls.core.mmix.gnu.expand.TranslationUnit;
import dev.mmixls.core.syntax.Characters;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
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

    private static final String LINK_ONCE = ".gnu.linkonce.";

    private static Rank ofFlags(String flags) {
      if (!flags.contains("a")) {
        return UNLOADED;
      }
      return flags.contains("w") ? OTHER_DATA : OTHER_TEXT;
    }

    /** The first part of a name, or the letter that stands for it after {@code .gnu.linkonce}. */
    private static String familyOf(String name) {
      if (name.startsWith(LINK_ONCE)
          && Characters.isAsciiLetter(Characters.at(name, LINK_ONCE.length()))) {
        return "." + name.charAt(LINK_ONCE.length());
      }
      int dot = name.indexOf('.', 1);
      return dot < 0 ? name : name.substring(0, dot);
    }

    static Rank of(String name, String flags) {
      return switch (familyOf(name)) {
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

  /** Its position among the sections of its unit. */
  final int number;

  long alignment = 1;

  /**
   * Whether the layout has to evaluate some statement of it, whose size or value may then change.
   */
  boolean dependsOnValues;

  /** Null for a section that the linker makes. */
  private final @Nullable TranslationUnit unit;

  /**
   * See {@link #indexAt}. A negative one is the complement of a position among the labels alone.
   */
  private final IndexList members = new IndexList();

  private final List<GnuStatement> labelsAlone = new ArrayList<>(0);

  /** The first LOC with a plain number, if there is one. */
  @Nullable GnuStatement firstLoc;

  /** The address at which {@link #firstLoc} takes the section to start. */
  long assumedStart;

  Section(@Nullable TranslationUnit unit, int number, String name, long subsection, Rank rank) {
    this.number = number;
    this.unit = unit;
    this.name = name;
    this.subsection = subsection;
    this.rank = rank;
  }

  void add(int index, long boundary) {
    members.add(index);
    alignment = Math.max(alignment, boundary);
  }

  void addLabelAlone(GnuStatement label) {
    members.add(~labelsAlone.size());
    labelsAlone.add(label);
  }

  public TranslationUnit unit() {
    return requireNonNull(unit);
  }

  public int statementCount() {
    return members.size();
  }

  /** The index in the unit of the statement at a position; negative for a label alone. */
  public int indexAt(int position) {
    return members.get(position);
  }

  public GnuStatement statementAt(int position) {
    int index = members.get(Objects.checkIndex(position, members.size()));
    return index < 0 ? labelsAlone.get(~index) : unit().statements.get(index);
  }

  public boolean isInTextSegment() {
    return rank.compareTo(Rank.DATA) < 0;
  }

  public boolean isLoaded() {
    return rank.compareTo(Rank.UNLOADED) < 0;
  }

  public List<GnuStatement> statements() {
    return new AbstractList<>() {
      @Override
      public GnuStatement get(int position) {
        return statementAt(position);
      }

      @Override
      public int size() {
        return statementCount();
      }
    };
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

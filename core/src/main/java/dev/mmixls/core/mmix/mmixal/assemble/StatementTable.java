package dev.mmixls.core.mmix.mmixal.assemble;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.mmix.isa.Disassembler;
import dev.mmixls.core.model.Value;
import dev.mmixls.core.syntax.ParsedStatement;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.Objects;
import java.util.RandomAccess;

/**
 * The statements of one version of a program. Versions share each statement as it was last
 * evaluated, and keep where it stands now in columns, which are all that most passes read.
 */
public final class StatementTable extends AbstractList<AssembledStatement> implements RandomAccess {
  public static final int NO_LABEL = -1;

  /** Room for what an edit usually adds. */
  private static final int SPARE = 64;

  private final GlobalRegisters globals;
  private int count;
  private AssembledStatement[] evaluated = {};
  private int[] lines = {};
  private long[] addresses = {};
  private int[] words = {};
  private int[] sizes = {};
  private int[] traits = {};

  /** The number of the name that each statement defines. */
  private int[] labels = {};

  // The numbers of the names that the statements look up, and where those of each statement end.
  private int[] uses = new int[SPARE];
  private int[] useEnds = {};
  private int useCount;

  StatementTable(GlobalRegisters globals, int capacity) {
    this.globals = globals;
    copyColumns(this, capacity + SPARE);
  }

  /** The first statements of another table. */
  StatementTable(GlobalRegisters globals, StatementTable whole, int count) {
    this.globals = globals;
    this.count = count;
    copyColumns(whole, whole.count + SPARE);
    uses = Arrays.copyOf(whole.uses, whole.useCount + SPARE);
    useCount = whole.useStart(count);
  }

  private void copyColumns(StatementTable from, int capacity) {
    evaluated = Arrays.copyOf(from.evaluated, capacity);
    lines = Arrays.copyOf(from.lines, capacity);
    addresses = Arrays.copyOf(from.addresses, capacity);
    words = Arrays.copyOf(from.words, capacity);
    sizes = Arrays.copyOf(from.sizes, capacity);
    traits = Arrays.copyOf(from.traits, capacity);
    labels = Arrays.copyOf(from.labels, capacity);
    useEnds = Arrays.copyOf(from.useEnds, capacity);
  }

  /** Notes a name that the next statement looks up. */
  void appendUse(int name) {
    if (useCount == uses.length) {
      uses = Arrays.copyOf(uses, useCount + useCount / 2);
    }
    uses[useCount++] = name;
  }

  /** {@code seen} has the traits that do not show in the statement itself. */
  void append(AssembledStatement statement, int label, int seen) {
    int word = statement.dataUnit() == 4 ? (int) statement.operands[0].bits() : 0;
    reserve(1);
    evaluated[count] = statement;
    lines[count] = statement.line;
    addresses[count] = statement.address;
    words[count] = statement.words.length > 0 ? statement.words[0] : word;
    sizes[count] = statement.size();
    traits[count] = Traits.of(statement) | seen;
    labels[count] = label;
    useEnds[count++] = useCount;
  }

  /** Makes room for some more statements. */
  void reserve(int more) {
    if (count + more > lines.length) {
      copyColumns(this, count + Math.max(more + SPARE, count / 2));
    }
  }

  /** Gives its address and word to a statement that {@link #appendMoved} is about to append. */
  void place(int index, long address, int word) {
    addresses[index] = address;
    words[index] = word;
  }

  /** Appends statements of an earlier version, which have been placed. */
  void appendMoved(StatementTable earlier, int first, int end, int lineShift) {
    int length = end - first;
    int firstUse = earlier.useStart(first);
    int moreUses = earlier.useStart(end) - firstUse;
    if (useCount + moreUses > uses.length) {
      uses = Arrays.copyOf(uses, useCount + Math.max(moreUses, useCount / 2));
    }
    System.arraycopy(earlier.uses, firstUse, uses, useCount, moreUses);
    System.arraycopy(earlier.evaluated, first, evaluated, count, length);
    System.arraycopy(earlier.sizes, first, sizes, count, length);
    System.arraycopy(earlier.traits, first, traits, count, length);
    System.arraycopy(earlier.labels, first, labels, count, length);
    System.arraycopy(earlier.lines, first, lines, count, length);
    System.arraycopy(earlier.useEnds, first, useEnds, count, length);
    increase(lines, count, count + length, lineShift);
    increase(useEnds, count, count + length, useCount - firstUse);
    count += length;
    useCount += moreUses;
  }

  private static void increase(int[] column, int first, int end, int amount) {
    for (int i = first; i < end; i++) {
      column[i] += amount;
    }
  }

  @Override
  public int size() {
    return count;
  }

  @Override
  public AssembledStatement get(int index) {
    AssembledStatement first = evaluated[Objects.checkIndex(index, count)];
    if (has(index, Traits.RELOCATABLE)) {
      int last = first.operands.length - 1;
      long target = targetOf(index);
      if (target != first.operands[last].bits() || words[index] != first.words[0]) {
        Value[] operands = first.operands.clone();
        operands[last] = Value.address(target);
        return first.movedTo(lines[index], addresses[index], operands, new int[] {words[index]});
      }
    }
    return first.line == lines[index] && first.address == addresses[index]
        ? first
        : first.movedTo(lines[index], addresses[index], first.operands, first.words);
  }

  private long targetOf(int index) {
    int word = words[index];
    return has(index, Traits.BASED)
        ? requireNonNull(globals.of(word >>> 8 & 0xff)).value().bits() + (word & 0xff)
        : Disassembler.target(word, addresses[index]);
  }

  /** The number of statements above a line. */
  int countBefore(int source, int line) {
    int low = 0;
    for (int high = count; low < high; ) {
      int middle = (low + high) >>> 1;
      int own = sourceOf(middle);
      if (own < source || (own == source && lines[middle] < line)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  public ParsedStatement syntaxOf(int index) {
    return evaluated[index].syntax;
  }

  AssemblerMode modeOf(int index) {
    return evaluated[index].mode;
  }

  int sourceOf(int index) {
    return evaluated[index].source;
  }

  public int lineOf(int index) {
    return lines[index];
  }

  public long addressOf(int index) {
    return addresses[index];
  }

  /** Its first instruction, or the first operand of a TETRA; else zero. */
  public int wordOf(int index) {
    return words[index];
  }

  /** The number of bytes in its instructions or data. */
  public int sizeOf(int index) {
    return sizes[index];
  }

  public int traitsOf(int index) {
    return traits[index];
  }

  /** Whether a statement has any of some {@link Traits}. */
  public boolean has(int index, int someTraits) {
    return (traits[index] & someTraits) != 0;
  }

  public int unknownOperandsOf(int index) {
    if (!has(index, Traits.HAS_SEVERAL_UNKNOWN)) {
      return has(index, Traits.HAS_UNKNOWN) ? 1 : 0;
    }
    int unknown = 0;
    for (Value operand : evaluated[index].operands) {
      unknown += operand.isKnown() ? 0 : 1;
    }
    return unknown;
  }

  public boolean mayHaveLabel(int index) {
    return has(index, Traits.LABELLED | Traits.EQUATES);
  }

  public int labelOf(int index) {
    return labels[index];
  }

  /** The place of a statement's first use, which is where those of the one before end. */
  public int useStart(int index) {
    return index == 0 ? 0 : useEnds[index - 1];
  }

  public int useEnd(int index) {
    return useEnds[index];
  }

  /** The number of a name that is looked up. The uses are in source order, and omit 0F to 9F. */
  public int useAt(int place) {
    return uses[place];
  }
}

package dev.mmixls.core.mmix.mmixal.assemble;

import dev.mmixls.core.mmix.isa.BaseAddresses;
import dev.mmixls.core.model.Value;
import dev.mmixls.core.syntax.Sorted;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The global registers that GREG has handed out, from $254 down. */
public final class GlobalRegisters implements BaseAddresses {
  /** mmixal keeps $0 to $32 local, one more than the machine requires. */
  static final int LOWEST = 33;

  public record Global(int statement, int register, Value value) implements StatementFact {}

  private final List<Global> allocated = new ArrayList<>();
  private final List<Global> readOnly = Collections.unmodifiableList(allocated);

  /** Those that are not zero, by address. */
  private final List<Base> bases = new ArrayList<>();

  /** How many registers were found to be as in the earlier version; see {@link #areThoseBefore}. */
  private int compared;

  GlobalRegisters() {}

  GlobalRegisters(GlobalRegisters whole, int statement) {
    StatementFact.before(whole.allocated, statement).forEach(this::add);
  }

  /** Whether these are the registers that the earlier version had before one of its statements. */
  boolean areThoseBefore(int statement, GlobalRegisters earlier) {
    List<Global> others = earlier.allocated;
    int count = allocated.size();
    if (count > others.size()
        || (count > 0 && others.get(count - 1).statement() >= statement)
        || (count < others.size() && others.get(count).statement() < statement)) {
      return false;
    }
    while (compared < count
        && allocated.get(compared).value().bits() == others.get(compared).value().bits()) {
      compared++;
    }
    return compared == count;
  }

  public List<Global> all() {
    return readOnly;
  }

  /** The value of rG. */
  public int threshold() {
    return 255 - allocated.size();
  }

  public @Nullable Global of(long register) {
    return register >= threshold() && register < 255 ? allocated.get(254 - (int) register) : null;
  }

  /** The register for a value, shared if it is a base address already; null when none is left. */
  @Nullable Global allocate(Value value, int statement) {
    for (Global global : allocated) {
      if (value.bits() != 0 && global.value().bits() == value.bits()) {
        return global;
      }
    }
    if (threshold() == LOWEST) {
      return null;
    }
    Global global = new Global(statement, threshold() - 1, value);
    add(global);
    return global;
  }

  private void add(Global global) {
    allocated.add(global);
    long address = global.value().bits();
    if (address != 0) {
      bases.add(countUpTo(address), new Base(global.register(), address));
    }
  }

  @Override
  public @Nullable Base below(long address) {
    int count = countUpTo(address);
    return count == 0 ? null : bases.get(count - 1);
  }

  private int countUpTo(long address) {
    return Sorted.countWhile(bases, base -> Long.compareUnsigned(base.address(), address) <= 0);
  }
}

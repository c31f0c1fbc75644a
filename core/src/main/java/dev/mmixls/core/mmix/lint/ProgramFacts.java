package dev.mmixls.core.mmix.lint;

import static dev.mmixls.core.mmix.flow.ControlFlowGraph.NONE;

import dev.mmixls.core.heap.HeapGuard;
import dev.mmixls.core.mmix.flow.ControlFlowGraph;
import dev.mmixls.core.mmix.flow.Known;
import dev.mmixls.core.mmix.flow.MemoryLayout;
import dev.mmixls.core.mmix.flow.Predecessors;
import dev.mmixls.core.mmix.flow.RegisterValues;
import dev.mmixls.core.mmix.flow.Routines;
import dev.mmixls.core.mmix.flow.WrittenRegisters;
import dev.mmixls.core.mmix.isa.MmixCode;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.isa.SpecialRegister;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** What the lints on values share: the graph, the data flow on it, and the program's memory. */
final class ProgramFacts {
  private static final int MOST_STORES = 8;
  private static final int UNCHECKABLE = MmixCode.DATA | MmixCode.COMPILED | MmixCode.INCOMPLETE;

  final ControlFlowGraph flow;
  final Predecessors predecessors;
  final Routines routines;
  final RegisterValues values;
  final MemoryLayout memory;

  /** The registers that have values, given that a call clears those that it does not keep. */
  final WrittenRegisters held;

  /** The instructions that store at each known address. */
  private final NavigableMap<Long, List<Integer>> stored = new TreeMap<>();

  /** A bit for each special register that a person's PUT sets. */
  private final long put;

  private boolean storesAreKnown;
  private boolean storesOctasAnywhere;
  private boolean storesAtNumbers;

  ProgramFacts(ControlFlowGraph flow, Predecessors predecessors, MemoryLayout memory) {
    this.flow = flow;
    this.predecessors = predecessors;
    this.memory = memory;
    routines = new Routines(flow, predecessors);
    held = new WrittenRegisters(flow, predecessors, true);
    values = new RegisterValues(flow, predecessors, routines);
    put = specialsOf(written(Mnemonic.PUT));
  }

  private long specialsOf(int[] puts) {
    long specials = 0;
    for (int i : puts) {
      specials |= flow.x(i) < Long.SIZE ? 1L << flow.x(i) : 0;
    }
    return specials;
  }

  /** The instructions with a mnemonic that a person wrote, and whose fields are all known. */
  int[] written(Mnemonic mnemonic) {
    return flow.index.without(mnemonic, UNCHECKABLE);
  }

  boolean isCheckable(int i) {
    return !flow.code.has(i, UNCHECKABLE);
  }

  /** An instruction that makes the value which a register has before another, or NONE. */
  int originOf(int register, int i) {
    List<RegisterValues.Case> cases = values.casesOf(register, i);
    return cases.isEmpty() ? NONE : cases.get(0).values().get(0).origin();
  }

  boolean puts(SpecialRegister register) {
    return (put >>> register.code() & 1) != 0;
  }

  /** Whether an instruction is known to store at an address in a range. */
  boolean storesIn(long from, long to) {
    findStores();
    Long first = stored.ceilingKey(from);
    return first != null && first < to;
  }

  /** Whether the program stores at an address, and only numbers that it has computed. */
  boolean storesOnlyNumbersAt(long address) {
    findStores();
    List<Integer> stores = stored.getOrDefault(address, List.of());
    return !storesOctasAnywhere
        && !storesAtNumbers
        && !stores.isEmpty()
        && stores.size() <= MOST_STORES
        && stores.stream().allMatch(this::storesNumber);
  }

  private boolean storesNumber(int store) {
    return !flow.is(store, Mnemonic.STCO)
        && values.casesOf(flow.x(store), store).stream()
            .flatMap(each -> each.values().stream())
            .allMatch(value -> value.isNumeric() && !memory.isData(value.bits()));
  }

  /** Whether some octabyte is stored at an address that is not known. */
  boolean storesOctasAnywhere() {
    findStores();
    return storesOctasAnywhere;
  }

  /** Whether the program keeps data at addresses that it writes as plain numbers. */
  boolean storesAtNumbers() {
    findStores();
    return storesAtNumbers;
  }

  private void findStores() {
    if (storesAreKnown) {
      return;
    }
    storesAreKnown = true;
    // With a budget of its own, so that many stores leave some for the other questions.
    RegisterValues addresses = new RegisterValues(flow, predecessors, routines);
    for (int i = 0; i < flow.size; i++) {
      if (flow.isInstruction(i) && flow.mnemonic(i).isStore()) {
        HeapGuard.check();
        Known address = addresses.addressOf(i);
        if (address.isExact()) {
          stored.computeIfAbsent(address.bits(), unused -> new ArrayList<>()).add(i);
        }
        storesAtNumbers |= address.isNumeric();
        storesOctasAnywhere |= !address.isExact() && flow.mnemonic(i).accessSize() == 8;
      }
    }
  }
}

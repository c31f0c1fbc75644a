package dev.mmixls.core.mmix.gnu.view;

import dev.mmixls.core.lists.Lists;
import dev.mmixls.core.mmix.gnu.assemble.AssembledUnit;
import dev.mmixls.core.mmix.gnu.assemble.ExpressionValue;
import dev.mmixls.core.mmix.gnu.assemble.FarJumps;
import dev.mmixls.core.mmix.gnu.assemble.IndexList;
import dev.mmixls.core.mmix.gnu.assemble.ProgramValues;
import dev.mmixls.core.mmix.gnu.assemble.Section;
import dev.mmixls.core.mmix.gnu.assemble.SymbolDefinition;
import dev.mmixls.core.mmix.gnu.encode.EncodedProgram;
import dev.mmixls.core.mmix.gnu.expand.TranslationUnit;
import dev.mmixls.core.mmix.isa.GccAbi;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.model.Conventions;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Where a program's functions start, which code is built in, and whether GCC's conventions hold.
 */
final class ProgramConventions implements Conventions {
  /** Collects addresses without boxing them. */
  private static final class Entries {

    private long[] addresses = new long[16];
    private int count;

    void add(long address) {
      if (count == addresses.length) {
        addresses = Arrays.copyOf(addresses, 2 * count);
      }
      addresses[count++] = address;
    }

    long[] sorted() {
      Arrays.sort(addresses, 0, count);
      return Arrays.copyOf(addresses, count);
    }
  }

  /** An address may be there more than once. */
  private final long[] sortedEntries;

  private final List<Section> builtIn;
  private final EncodedProgram assembly;
  private final ProgramValues values;
  private @Nullable Conventions abi;

  ProgramConventions(EncodedProgram assembly, SymbolViews symbols) {
    this.assembly = assembly;
    values = assembly.values();
    Entries entries = new Entries();
    for (AssembledUnit unit : assembly.linked().units()) {
      addLabelled(unit, symbols, entries);
      addCalled(unit.translation, unit.landmarks.relativeAddresses(), entries);
    }
    sortedEntries = entries.sorted();
    builtIn = Lists.filter(assembly.linked().sections(), section -> section.unit().isBuiltIn);
  }

  private void addLabelled(AssembledUnit unit, SymbolViews symbols, Entries entries) {
    for (SymbolDefinition each : unit.symbols.all()) {
      if (!each.isAnonymous
          && (unit.translation.source.compiled || unit.symbols.isGlobal(each))
          && symbols.isCode(values.valueOf(each))) {
        entries.add(values.valueOf(each).bits());
      }
    }
  }

  private void addCalled(TranslationUnit unit, IndexList jumps, Entries entries) {
    for (int i = 0; i < jumps.size(); i++) {
      int index = jumps.get(i);
      ExpressionValue target =
          unit.statements.operationOf(index) == Mnemonic.PUSHJ
              ? FarJumps.targetOf(values, unit, index)
              : null;
      if (target != null && target.isPure()) {
        entries.add(target.bits());
      }
    }
  }

  /** Made when it is first asked about a register, which diagnostics never do. */
  private synchronized Conventions abi() {
    if (abi == null) {
      abi =
          assembly.linked().followsAbi()
              ? new GccAbi(
                  wordsByAddress(), new TreeSet<>(Arrays.stream(sortedEntries).boxed().toList()))
              : NONE;
    }
    return abi;
  }

  private Map<Long, Integer> wordsByAddress() {
    Map<Long, Integer> byAddress = new HashMap<>();
    assembly.linked().units().stream()
        .flatMap(AssembledUnit::assembled)
        .forEach(
            statement -> {
              int[] words = assembly.encodingOf(statement).words;
              for (int i = 0; i < words.length; i++) {
                byAddress.put(values.addressOf(statement) + 4L * i, words[i]);
              }
            });
    return byAddress;
  }

  @Override
  public @Nullable Role roleOf(int register, long address) {
    return abi().roleOf(register, address);
  }

  @Override
  public boolean startsRoutine(long address) {
    return Arrays.binarySearch(sortedEntries, address) >= 0;
  }

  @Override
  public boolean hasStack() {
    return assembly.linked().followsAbi();
  }

  @Override
  public String stackedParameter(long address) {
    return abi().stackedParameter(address);
  }

  @Override
  public boolean isBuiltIn(long address) {
    return Lists.anyMatch(
        builtIn, section -> values.baseOf(section) <= address && address < values.endOf(section));
  }

  /** Where the first routine at or after an address starts; the greatest address if none does. */
  long nextRoutine(long address) {
    int found = Arrays.binarySearch(sortedEntries, address);
    int next = found >= 0 ? found : -found - 1;
    return next < sortedEntries.length ? sortedEntries[next] : Long.MAX_VALUE;
  }
}

package dev.mmixls.core.mmix.gnu;

import dev.mmixls.core.mmix.isa.GccAbi;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.model.Conventions;
import dev.mmixls.core.model.Symbol;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Where a program's functions start, which code is built in, and whether GCC's conventions hold.
 */
final class Routines implements Conventions {
  private final NavigableSet<Long> entries = new TreeSet<>();
  private final List<Section> builtIn;
  private final Conventions abi;

  Routines(Assembly assembly) {
    Map<Long, Integer> words = new HashMap<>();
    for (Unit unit : assembly.units) {
      unit.symbols
          .all()
          .filter(each -> unit.source.compiled || unit.symbols.isGlobal(each))
          .map(Definition::symbol)
          .filter(symbol -> symbol.kind() == Symbol.Kind.CODE_LABEL && !symbol.isAnonymous())
          .forEach(symbol -> entries.add(symbol.value().bits()));
      unit.assembled()
          .forEach(
              item -> {
                Term target = item.operation() == Mnemonic.PUSHJ ? FarTargets.targetOf(item) : null;
                if (target != null && target.isPure()) {
                  entries.add(target.bits());
                }
                for (int i = 0; assembly.followsAbi && i < item.words.length; i++) {
                  words.put(item.address + 4L * i, item.words[i]);
                }
              });
    }
    builtIn =
        assembly.units.stream()
            .filter(unit -> unit.isBuiltIn)
            .flatMap(unit -> unit.sections.stream())
            .toList();
    abi = assembly.followsAbi ? new GccAbi(words, entries) : NONE;
  }

  @Override
  public @Nullable Role roleOf(int register, long address) {
    return abi.roleOf(register, address);
  }

  @Override
  public boolean startsRoutine(long address) {
    return entries.contains(address);
  }

  @Override
  public boolean hasStack() {
    return abi.hasStack();
  }

  @Override
  public String stackedParameter(long address) {
    return abi.stackedParameter(address);
  }

  @Override
  public boolean isBuiltIn(long address) {
    return builtIn.stream().anyMatch(section -> section.base <= address && address < section.end);
  }
}

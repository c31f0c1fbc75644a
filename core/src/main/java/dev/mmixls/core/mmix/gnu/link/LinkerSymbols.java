package dev.mmixls.core.mmix.gnu.link;

import dev.mmixls.core.mmix.gnu.assemble.ExpressionValue;
import dev.mmixls.core.mmix.gnu.assemble.Linkage;
import dev.mmixls.core.mmix.gnu.assemble.ProgramValues;
import dev.mmixls.core.mmix.gnu.assemble.Section;
import dev.mmixls.core.mmix.gnu.assemble.SymbolDefinition;
import dev.mmixls.core.mmix.isa.Mmix;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The names that linking defines for a unit: those of other units, and those that ld gives to the
 * bounds of sections.
 */
final class LinkerSymbols implements Linkage {
  private final GlobalSymbols globals;
  private final Map<Section.Rank, Long> starts = new EnumMap<>(Section.Rank.class);
  private final Map<Section.Rank, Long> ends = new EnumMap<>(Section.Rank.class);

  LinkerSymbols(GlobalSymbols globals) {
    this.globals = globals;
  }

  void setStart(Section.Rank rank, long address) {
    starts.put(rank, address);
  }

  void setEnd(Section.Rank rank, long address) {
    ends.put(rank, address);
  }

  long startOf(Section.Rank rank) {
    return starts.getOrDefault(rank, 0L);
  }

  long endOf(Section.Rank rank) {
    return ends.getOrDefault(rank, 0L);
  }

  long programStart(ProgramValues values) {
    SymbolDefinition start = globals.start();
    return start != null ? values.valueOf(start).bits() : startOf(Section.Rank.INIT);
  }

  @Override
  public @Nullable SymbolDefinition global(String name) {
    return globals.exported(name);
  }

  @Override
  public ExpressionValue supplied(String name, ProgramValues values) {

    long address;
    switch (name.substring(1)) {
      case "Main" -> address = programStart(values);
      case "__Stack_start" -> address = Mmix.STACK_SEGMENT;
      case "__.MMIX.start..text", "_init", "_init_start" -> address = startOf(Section.Rank.INIT);
      case "_init_end" -> address = endOf(Section.Rank.INIT);
      case "_fini", "_fini_start" -> address = startOf(Section.Rank.FINI);
      case "_fini_end" -> address = endOf(Section.Rank.FINI);
      case "__.MMIX.start..data", "__Sdata" -> address = startOf(Section.Rank.DATA);
      case "_ctors", "__ctors", "_ctors_start", "__ctors_start" ->
          address = startOf(Section.Rank.CONSTRUCTORS);
      case "_ctors_end", "__ctors_end" -> address = endOf(Section.Rank.CONSTRUCTORS);
      case "_dtors", "__dtors", "_dtors_start", "__dtors_start" ->
          address = startOf(Section.Rank.DESTRUCTORS);
      case "_dtors_end", "__dtors_end" -> address = endOf(Section.Rank.DESTRUCTORS);
      case "etext", "_etext", "__etext" -> address = endOf(Section.Rank.OTHER_TEXT);
      case "edata", "_edata", "__edata", "__Edata" -> address = endOf(Section.Rank.OTHER_DATA);
      case "__bss_start", "__Sbss" -> address = startOf(Section.Rank.ZEROED);
      case "end", "_end", "__end", "__Ebss", "__Eall" -> address = endOf(Section.Rank.COMMON);
      default -> {
        return ExpressionValue.EXTERNAL;
      }
    }
    return ExpressionValue.address(address, null);
  }
}

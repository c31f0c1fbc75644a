package dev.mmixls.core.mmix.isa;

import dev.mmixls.core.lists.Lists;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Symbol;
import java.util.List;

/** The analysis of a program in any MMIX dialect. */
public interface MmixAnalysis extends Analysis {
  /** The same object for as long as edits change no code. */
  MmixCode code();

  @Override
  default List<Symbol> builtIns() {
    return Lists.map(Predefined.ALL, Predefined::symbol);
  }
}

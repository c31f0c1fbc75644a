package dev.mmixls.core.mix.isa;

import dev.mmixls.core.model.Analysis;
import java.util.List;

/** The analysis of a program in any MIX dialect. */
public interface MixAnalysis extends Analysis {
  /** Meaningful only without errors. */
  Image image();

  /** The cards after a {@code 7/8/9} in the source, which are read when a run is given no input. */
  default List<String> dataCards() {
    return List.of();
  }
}

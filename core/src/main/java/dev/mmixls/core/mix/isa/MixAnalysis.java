package dev.mmixls.core.mix.isa;

import dev.mmixls.core.model.Analysis;

/** The analysis of a program in any MIX dialect. */
public interface MixAnalysis extends Analysis {
  /** Meaningful only without errors. */
  Image image();
}

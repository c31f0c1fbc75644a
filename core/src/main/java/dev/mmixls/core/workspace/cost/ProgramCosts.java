package dev.mmixls.core.workspace.cost;

import dev.mmixls.core.cost.CostText;
import dev.mmixls.core.cost.ProgramCost;
import dev.mmixls.core.mix.call.MixControl;
import dev.mmixls.core.mix.cost.MixCostModel;
import dev.mmixls.core.mix.isa.MixAnalysis;
import dev.mmixls.core.mmix.cost.MmixCostModel;
import dev.mmixls.core.mmix.isa.MmixAnalysis;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Machine;

/** The cost analysis of a program in any dialect. */
public final class ProgramCosts {
  private ProgramCosts() {}

  /** The analysis may be that of a fragment. A routine with an error has no sound formulas. */
  public static ProgramCost of(Analysis analysis) {
    return new ProgramCost(
        analysis,
        analysis instanceof MixAnalysis mix
            ? new MixCostModel(mix)
            : new MmixCostModel((MmixAnalysis) analysis));
  }

  /** What a machine's run has cost so far, as in {@code 20υ + 3μ}. */
  public static String spentBy(Machine machine) {
    boolean isMmix = machine.extension(MixControl.class) == null;
    return new CostText(isMmix)
        .of((isMmix ? MmixCostModel.meter(machine) : MixCostModel.meter(machine)).get());
  }
}

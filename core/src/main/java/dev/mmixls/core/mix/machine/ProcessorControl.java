package dev.mmixls.core.mix.machine;

import dev.mmixls.core.mix.call.MixControl;
import dev.mmixls.core.mix.machine.state.Processor;
import dev.mmixls.core.model.Host;
import dev.mmixls.core.model.Refusal;

/** Lets a caller of routines go on after a halt, and wait for the units. */
record ProcessorControl(Processor cpu, IoUnits units) implements MixControl {
  @Override
  public void resume() {
    cpu.halted = false;
  }

  @Override
  public void finishTransfers() {
    try {
      units.finish();
    } catch (Fault fault) {
      throw new Refusal("A unit cannot finish: " + fault.getMessage() + ".");
    } catch (Host.InputPending waiting) {
      throw new Refusal("A unit cannot finish its transfer.");
    }
  }

  @Override
  public long activeTime() {
    return cpu.active;
  }
}

package dev.mmixls.core.mix.machine;

import dev.mmixls.core.mix.isa.Variant;
import dev.mmixls.core.mix.machine.state.Processor;
import dev.mmixls.core.model.Machine;
import java.util.NavigableMap;

/** A whole copy of the machine, which is small. Records are shared, since none is ever changed. */
final class MixCheckpoint implements Machine.Checkpoint {
  private final Processor live;
  private final IoUnits liveUnits;
  private final Processor cpu = new Processor();
  private final NavigableMap<Integer, IoUnit> units;
  private final long records;
  private final long transfers;

  MixCheckpoint(Processor live, IoUnits liveUnits) {
    this.live = live;
    this.liveUnits = liveUnits;
    cpu.copyFrom(live);
    units = liveUnits.snapshot();
    records = liveUnits.records();
    transfers = liveUnits.transfers;
  }

  @Override
  public void restore() {
    live.copyFrom(cpu);
    liveUnits.restore(units);
    liveUnits.transfers = transfers;
  }

  @Override
  public void absorb(Machine.Checkpoint next) {
    // It is whole, and needs nothing from a later one.
  }

  /** Counts each record transferred since, as this checkpoint may hold the only old copy. */
  @Override
  public long bytes() {
    return 4L * Variant.WORDS
        + (long) Integer.BYTES * cpu.calls.depth()
        + 40 * records
        + IoUnits.RECORD_BYTES * Math.min(records, liveUnits.transfers - transfers);
  }
}

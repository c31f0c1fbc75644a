package dev.mmixls.core.mix.machine;

import dev.mmixls.core.mix.isa.Variant;
import dev.mmixls.core.model.Machine;
import java.util.NavigableMap;

/** A whole copy of the machine, which is small. Records are shared, since none is ever changed. */
final class SavedState implements Machine.Checkpoint {
  private final Processor live;
  private final Units liveUnits;
  private final Processor cpu = new Processor();
  private final NavigableMap<Integer, Unit> units;
  private final long records;
  private final long transfers;

  SavedState(Processor live, Units liveUnits) {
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

  /** Any record that has been written over since may be held by this alone. */
  @Override
  public long bytes() {
    return 4L * Variant.WORDS
        + 40 * records
        + Units.RECORD_BYTES * Math.min(records, liveUnits.transfers - transfers);
  }
}

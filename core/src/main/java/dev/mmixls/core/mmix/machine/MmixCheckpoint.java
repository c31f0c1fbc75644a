package dev.mmixls.core.mmix.machine;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.mmix.machine.state.Memory;
import dev.mmixls.core.mmix.machine.state.Processor;
import dev.mmixls.core.mmix.machine.state.UndoLog;
import dev.mmixls.core.mmix.machine.traps.Traps;
import dev.mmixls.core.model.Machine;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A checkpoint: a copy of the processor, and how to undo what memory has undergone since. */
final class MmixCheckpoint implements Machine.Checkpoint {
  private static final int PROCESSOR_BYTES = 12 << 10;
  private static final int ENTRY_BYTES = 80;

  private final Processor live;
  private final Traps traps;
  private final Runnable codeChanged;
  private final Processor saved;
  private final Traps.Mode[] modes;
  private final long @Nullable [] shallowCalls;
  private final Map<Memory, UndoLog> logs = new HashMap<>();

  MmixCheckpoint(Processor live, Traps traps, Runnable codeChanged) {
    this.live = live;
    this.traps = traps;
    this.codeChanged = codeChanged;
    saved = new Processor(live.memory);
    saved.copyFrom(live);
    modes = traps.modes.clone();
    shallowCalls = live.calls == null ? null : live.calls.shallow.clone();
    logs.put(live.memory, new UndoLog());
    if (live.calls != null) {
      logs.put(live.calls.memory, new UndoLog());
    }
    logs.forEach(Memory::logChangesIn);
  }

  @Override
  public void restore() {
    live.copyFrom(saved);
    System.arraycopy(modes, 0, traps.modes, 0, modes.length);
    if (shallowCalls != null && live.calls != null) {
      System.arraycopy(shallowCalls, 0, live.calls.shallow, 0, shallowCalls.length);
    }
    logs.forEach(
        (memory, log) -> {
          if (memory.revert(log)) {
            codeChanged.run();
          }
        });
  }

  @Override
  public void absorb(Machine.Checkpoint next) {
    ((MmixCheckpoint) next)
        .logs.forEach((memory, later) -> memory.merge(requireNonNull(logs.get(memory)), later));
  }

  @Override
  public long bytes() {
    long bytes = PROCESSOR_BYTES;
    for (UndoLog log : logs.values()) {
      bytes += (long) ENTRY_BYTES * log.pages.size() + (long) Memory.PAGE_BYTES * log.copies;
    }
    return bytes;
  }
}

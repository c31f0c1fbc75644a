package dev.mmixls.core.mmix.machine;

import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.mmo.ObjectFile;
import dev.mmixls.core.model.Host;
import dev.mmixls.core.model.Machine;
import dev.mmixls.core.model.Stop;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** MMIX as Knuth's simple simulator has it. */
public final class MmixMachine implements Machine {
  /** Short runs let HotSpot enter a region's newest native code. */
  private static final int MAX_RUN = 1 << 14;

  final Processor processor;
  private final Executor executor;
  private final HotCode hotCode;
  private @Nullable Stop unloadable;
  private boolean faulted;

  public MmixMachine(ObjectFile program, List<String> arguments, long maxMemory, Host host) {
    this(program, arguments, maxMemory, host, HotCode.USUAL_PATIENCE);
  }

  MmixMachine(ObjectFile program, List<String> arguments, long maxMemory, Host host, int patience) {
    processor = new Processor(new Memory(maxMemory));
    executor = new Executor(processor, new Traps(processor, host));
    hotCode = new HotCode(processor.memory, patience);
    processor.memory.observe((address, size, isWrite) -> hotCode.beforeWrite(address, size));
    try {
      processor.boot(program, arguments);
    } catch (Fault tooLarge) {
      unloadable =
          new Stop(Stop.Reason.FAULT, "the program does not fit in the memory it is allowed");
    }
  }

  @Override
  public Stop run(long steps) {
    return guarded(
        () -> advance(processor.steps + Math.min(steps, Long.MAX_VALUE - processor.steps)));
  }

  private void advance(long until) {
    while (processor.steps < until && !processor.halted) {
      int budget = (int) Math.min(until - processor.steps, MAX_RUN);
      Region region = hotCode.regionAt(processor.next);
      int taken = region == null ? 0 : budget - region.run(processor, budget);
      processor.steps += taken;
      if (taken == 0) {
        executor.step();
      }
    }
  }

  @Override
  public Stop trace(Consumer<String> description) {
    return guarded(() -> description.accept(new Tracer(processor, executor).step()));
  }

  private Stop guarded(Runnable work) {
    if (unloadable != null) {
      return unloadable;
    }
    faulted = false;
    try {
      if (!processor.halted) {
        work.run();
      }
      return processor.halted ? Stop.of(Stop.Reason.HALTED) : Stop.DONE;
    } catch (Fault fault) {
      faulted = true;
      return new Stop(Stop.Reason.FAULT, String.valueOf(fault.getMessage()));
    } catch (Host.InputPending waiting) {
      return Stop.of(Stop.Reason.WAITING_FOR_INPUT);
    }
  }

  @Override
  public long time() {
    return processor.steps;
  }

  @Override
  public long nextAddress() {
    return processor.next & -4;
  }

  @Override
  public int exitStatus() {
    return (int) processor.registers.values[255] & 0xff;
  }

  @Override
  public List<String> statistics() {
    // mmix counts an instruction that faults, and says that it halted there.
    Mnemonic failed =
        faulted ? Mnemonic.ofOpcode((int) processor.memory.peek(processor.next, 4) >>> 24) : null;
    String counts =
        count(processor.instructions() + (failed == null ? 0 : 1), "instruction", "s")
            + ", "
            + count(processor.mems + (failed == null ? 0 : failed.mems()), "mem", "s")
            + ", "
            + count(processor.oops() + (failed == null ? 0 : failed.oops()), "oop", "s")
            + "; "
            + count(processor.goodGuesses, "good guess", "es")
            + ", "
            + processor.badGuesses
            + " bad";
    String place = HexFormat.of().toHexDigits(processor.next - (processor.halted ? 4 : 0));
    return List.of(
        "  " + counts,
        "  (" + (processor.halted || faulted ? "halted" : "now") + " at location #" + place + ")");
  }

  private static String count(long number, String noun, String plural) {
    return number + " " + noun + (number == 1 ? "" : plural);
  }
}

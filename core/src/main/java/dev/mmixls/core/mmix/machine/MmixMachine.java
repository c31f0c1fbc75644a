package dev.mmixls.core.mmix.machine;

import dev.mmixls.core.mmix.isa.Mmix;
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
  /** Short runs let HotSpot enter the hot loop's newest compiled form. */
  private static final int MAX_RUN = 1 << 14;

  private final Processor processor;
  private final Executor executor;
  private @Nullable Stop unloadable;

  public MmixMachine(ObjectFile program, List<String> arguments, long maxMemory, Host host) {
    processor = new Processor(new Memory(maxMemory));
    executor = new Executor(processor, new Traps(processor, host));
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
      if (!Mmix.isInTextSegment(processor.next)
          || !HotLoop.run(processor, processor.memory.code(processor.next), budget)) {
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
    try {
      if (!processor.halted) {
        work.run();
      }
      return processor.halted ? Stop.of(Stop.Reason.HALTED) : Stop.DONE;
    } catch (Fault fault) {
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
    String counts =
        count(processor.instructions(), "instruction", "s")
            + ", "
            + count(processor.mems, "mem", "s")
            + ", "
            + count(processor.oops(), "oop", "s")
            + "; "
            + count(processor.goodGuesses, "good guess", "es")
            + ", "
            + processor.badGuesses
            + " bad";
    String place =
        processor.halted
            ? "halted at location #" + HexFormat.of().toHexDigits(processor.next - 4)
            : "now at location #" + HexFormat.of().toHexDigits(processor.next);
    return List.of("  " + counts, "  (" + place + ")");
  }

  private static String count(long number, String noun, String plural) {
    return number + " " + noun + (number == 1 ? "" : plural);
  }
}

package dev.mmixls.core.mmix.machine;

import dev.mmixls.core.mmix.isa.Mmix;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.mmo.ObjectFile;
import dev.mmixls.core.model.Host;
import dev.mmixls.core.model.Inspector;
import dev.mmixls.core.model.Machine;
import dev.mmixls.core.model.Stop;
import dev.mmixls.core.model.Triggers;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** MMIX as Knuth's simple simulator has it. */
public final class MmixMachine implements Machine {
  /** Short runs let HotSpot enter a region's newest native code. */
  private static final int MAX_RUN = 1 << 14;

  final Processor processor;
  private final Executor executor;
  private final Traps traps;
  private final HotCode hotCode;
  private final Lookout lookout;
  private @Nullable Inspector inspector;
  private @Nullable Stop unloadable;
  private boolean faulted;

  public MmixMachine(ObjectFile program, List<String> arguments, long maxMemory, Host host) {
    this(program, arguments, maxMemory, host, HotCode.USUAL_PATIENCE);
  }

  MmixMachine(ObjectFile program, List<String> arguments, long maxMemory, Host host, int patience) {
    processor = new Processor(new Memory(maxMemory));
    traps = new Traps(processor, host);
    executor = new Executor(processor, traps);
    hotCode = new HotCode(processor.memory, patience);
    lookout = new Lookout(processor, executor, hotCode);
    processor.memory.observe(
        (address, size, isWrite) -> {
          lookout.accessed(address, size, isWrite);
          if (isWrite) {
            hotCode.beforeWrite(address, size);
          }
        });
    try {
      processor.boot(program, arguments);
    } catch (Fault tooLarge) {
      unloadable = Stop.fault("the program does not fit in the memory it is allowed");
    }
  }

  @Override
  public Stop run(long steps) {
    return guarded(
        () -> advance(processor.steps + Math.min(steps, Long.MAX_VALUE - processor.steps)));
  }

  private Stop advance(long until) {
    boolean watchful = !lookout.isIdle();
    while (processor.steps < until && !processor.halted) {
      int budget = (int) Math.min(until - processor.steps, MAX_RUN);
      Region region = hotCode.regionAt(processor.next);
      int taken = region == null ? 0 : budget - region.run(processor, budget);
      processor.steps += taken;
      if (taken > 0) {
        if (lookout.isAtBreakpoint()) {
          return Stop.of(Stop.Reason.TRIGGERED);
        }
      } else if (watchful) {
        lookout.beforeStep();
        executor.step();
        Stop met = lookout.afterStep();
        if (met != null) {
          return met;
        }
      } else {
        executor.step();
      }
    }
    return Stop.DONE;
  }

  @Override
  public Stop trace(Consumer<String> description) {
    return guarded(
        () -> {
          description.accept(new Tracer(processor, executor).step());
          return Stop.DONE;
        });
  }

  private Stop guarded(Supplier<Stop> work) {
    if (unloadable != null) {
      return unloadable;
    }
    faulted = false;
    try {
      Stop stop = processor.halted ? Stop.DONE : work.get();
      return processor.halted ? Stop.of(Stop.Reason.HALTED) : stop;
    } catch (Fault fault) {
      faulted = true;
      return Stop.fault(String.valueOf(fault.getMessage()));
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
  public long blamedAddress() {
    return Mmix.isInTextSegment(processor.next) ? nextAddress() : processor.lastJump & -4;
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

  @Override
  public Inspector inspector() {
    if (inspector == null) {
      inspector = new MmixInspector(processor);
    }
    return inspector;
  }

  @Override
  public void setTriggers(Triggers triggers) {
    lookout.set(triggers);
  }

  @Override
  public Checkpoint checkpoint() {
    return new SavedState(processor, traps, hotCode::dropAll);
  }

  private static String count(long number, String noun, String plural) {
    return number + " " + noun + (number == 1 ? "" : plural);
  }
}

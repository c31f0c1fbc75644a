package dev.mmixls.core.runner;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The observers attached to one machine. It passes each event to those that want its kind. */
public final class Observers implements Observer {

  private static final Observer[] NONE = {};

  /** HotSpot makes nothing of a call to it. */
  private static final Observer NOBODY = new Nobody();

  private static final class Nobody implements Observer {
    @Override
    public Set<Kind> kinds() {
      return Set.of();
    }
  }

  private Observer[] all = NONE;
  private Observer[] steps = NONE;
  private Observer[] registers = NONE;
  private Observer[] memory = NONE;
  private Observer[] calls = NONE;
  private Observer[] traps = NONE;
  private Observer[] arithmetic = NONE;
  private Observer receiver = this;
  private @Nullable Observer stopper;

  public void attach(Observer observer) {
    replaceAll(Stream.concat(Arrays.stream(all), Stream.of(observer)));
  }

  public void detach(Observer observer) {
    replaceAll(Arrays.stream(all).filter(each -> !each.equals(observer)));
    if (observer.equals(stopper)) {
      stopper = null;
    }
  }

  private void replaceAll(Stream<Observer> observers) {
    all = observers.toArray(Observer[]::new);
    steps = wanting(Observer.Kind.STEPS);
    registers = wanting(Observer.Kind.REGISTERS);
    memory = wanting(Observer.Kind.MEMORY);
    calls = wanting(Observer.Kind.CALLS);
    traps = wanting(Observer.Kind.TRAPS);
    arithmetic = wanting(Observer.Kind.ARITHMETIC);
    boolean isAlone = all.length == 1 && all[0].kinds().containsAll(kinds());
    receiver = isAlone || soleCounter() != null ? all[0] : this;
  }

  private Observer[] wanting(Observer.Kind kind) {
    return Arrays.stream(all).filter(each -> each.kinds().contains(kind)).toArray(Observer[]::new);
  }

  @Override
  public Set<Kind> kinds() {
    return Set.of(Kind.values());
  }

  /**
   * Forgets the last stop, and returns where to send every event of the coming steps. A lone
   * observer of all kinds gets them directly, which lets HotSpot inline it.
   */
  public Observer startSteps() {
    stopper = null;
    return isEmpty() ? NOBODY : receiver;
  }

  /** The observer from {@link #startSteps} has asked to stop. */
  public void stoppedBy(Observer observer) {
    stopper = stopper == null ? observer : stopper;
  }

  public boolean isEmpty() {
    return all.length == 0;
  }

  /** The only observer, if all it does is count. */
  public @Nullable ExecutionCounter soleCounter() {
    return all.length == 1 && all[0] instanceof ExecutionCounter counter ? counter : null;
  }

  public boolean wantRegisters() {
    return registers.length > 0;
  }

  public boolean wantMemory() {
    return memory.length > 0;
  }

  public boolean wantCalls() {
    return calls.length > 0;
  }

  /** The first observer that asked to stop after the last step, if any did. */
  public @Nullable Observer stopper() {
    return stopper;
  }

  @Override
  public void beforeStep(long address, int instruction) {
    for (Observer observer : steps) {
      observer.beforeStep(address, instruction);
    }
  }

  @Override
  public void registerRead(int register, long value) {
    for (Observer observer : registers) {
      observer.registerRead(register, value);
    }
  }

  @Override
  public void registerWritten(int register, long value) {
    for (Observer observer : registers) {
      observer.registerWritten(register, value);
    }
  }

  @Override
  public void memoryRead(long address, int size, long value) {
    for (Observer observer : memory) {
      observer.memoryRead(address, size, value);
    }
  }

  @Override
  public void memoryWritten(long address, int size, long value) {
    for (Observer observer : memory) {
      observer.memoryWritten(address, size, value);
    }
  }

  @Override
  public void called(long from, long target) {
    for (Observer observer : calls) {
      observer.called(from, target);
    }
  }

  @Override
  public void returned(long from, long target) {
    for (Observer observer : calls) {
      observer.returned(from, target);
    }
  }

  @Override
  public void trapped(long address, int service, int unit, long argument) {
    for (Observer observer : traps) {
      observer.trapped(address, service, unit, argument);
    }
  }

  @Override
  public void arithmeticEvents(long address, int events) {
    for (Observer observer : arithmetic) {
      observer.arithmeticEvents(address, events);
    }
  }

  @Override
  public boolean afterStep(long address) {
    stopper = null;
    for (Observer observer : all) {
      if (observer.afterStep(address) && stopper == null) {
        stopper = observer;
      }
    }
    return stopper != null;
  }
}

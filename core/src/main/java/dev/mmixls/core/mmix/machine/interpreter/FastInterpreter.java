package dev.mmixls.core.mmix.machine.interpreter;

import dev.mmixls.core.mmix.isa.Disassembler;
import dev.mmixls.core.mmix.isa.Mmix;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.isa.SpecialRegister;
import dev.mmixls.core.mmix.machine.arithmetic.IntegerArithmetic;
import dev.mmixls.core.mmix.machine.state.Memory;
import dev.mmixls.core.mmix.machine.state.Processor;
import dev.mmixls.core.mmix.machine.state.Registers;
import dev.mmixls.core.runner.Observer;
import dev.mmixls.core.runner.Observers;
import java.util.Arrays;

/**
 * Takes the common steps that are not compiled, with the events that {@link StepReporter} would
 * report. Any other step it leaves to the reporter, having told only of its start and operands.
 */
public final class FastInterpreter {
  private static final int RA = SpecialRegister.A.code();

  private static final int PAUSE_SLOTS = 1 << 14;
  private static final long[] NO_CODE = {};

  private final Processor cpu;
  private final Registers registers;
  private final Memory memory;
  private final long[] values;
  private final Observers observers;
  private final StepReporter reporter;

  /** By the low bits of an address, so a pause may come where none was asked for. */
  private final boolean[] pauses = new boolean[PAUSE_SLOTS];

  private Observer observer;
  private long until;
  private boolean hasJumped;

  public FastInterpreter(Processor cpu, Observers observers, StepReporter reporter) {
    this.cpu = cpu;
    this.registers = cpu.registers;
    this.memory = cpu.memory;
    this.values = registers.values;
    this.observers = observers;
    this.reporter = reporter;
    this.observer = observers;
  }

  /** Has {@link #run} return on reaching any of these addresses. */
  public void pauseAt(Iterable<Long> addresses) {
    Arrays.fill(pauses, false);
    addresses.forEach(address -> pauses[pauseSlot(address)] = true);
  }

  private static int pauseSlot(long address) {
    return (int) address >>> 2 & (PAUSE_SLOTS - 1);
  }

  /** Has {@link #run} return after the step that it is taking. */
  public void pause() {
    until = 0;
  }

  /**
   * Runs until a time, a pause, an observer's stop or, if asked, a jump.
   *
   * @return whether it has begun a step that {@link StepReporter#finish} must take
   */
  public boolean run(long time, boolean stopsAtJump) {
    hasJumped = false;
    Observer listener = observers.startSteps();
    observer = listener;
    until = time;
    long pageNumber = -1;
    long[] code = NO_CODE;
    while (cpu.steps < until) {
      long address = cpu.next;
      if (address >>> Memory.PAGE_BITS != pageNumber) {
        pageNumber = address >>> Memory.PAGE_BITS;
        code = Mmix.isInTextSegment(address) ? memory.pageToPeek(address) : NO_CODE;
      }
      int word = code.length == 0 ? 0 : (int) Memory.get(code, address, 4);
      // A page that was blank when it was looked up shows only TRAPs, so none can be stale.
      if (word >>> 24 == 0 || (address & 3) != 0) {
        reporter.begin();
        return true;
      }
      OpcodeFacts facts = OpcodeFacts.BY_OPCODE[word >>> 24];
      int x = word >>> 16 & 0xff;
      long y = word >>> 8 & 0xffL;
      long z = word & 0xff;
      listener.beforeStep(address, word);
      if (facts.readsX) {
        listener.registerRead(x, values[x]);
      }
      if (facts.readsY) {
        y = values[(int) y];
        listener.registerRead(word >>> 8 & 0xff, y);
      }
      if (facts.readsZ) {
        z = values[(int) z];
        listener.registerRead(word & 0xff, z);
      }
      if (facts.isBranch) {
        branch(facts, word, address, values[x]);
      } else if (!perform(facts, word, address, y, z)) {
        return true;
      }
      if (listener.afterStep(address)) {
        observers.stoppedBy(listener);
        break;
      }
      if (stopsAtJump && cpu.next != address + 4) {
        hasJumped = true;
        break;
      }
      if (pauses[pauseSlot(cpu.next)]) {
        break;
      }
    }
    return false;
  }

  /** Whether the last run stopped because of a jump. */
  public boolean hasJumped() {
    return hasJumped;
  }

  private void branch(OpcodeFacts facts, int word, long address, long value) {
    boolean taken = IntegerArithmetic.holds(word >>> 24, value);
    if (taken == facts.isProbable) {
      cpu.goodGuesses++;
    } else {
      cpu.badGuesses++;
    }
    if (taken) {
      cpu.jump(address, Disassembler.target(word, address));
    } else {
      cpu.next = address + 4;
    }
    cpu.steps++;
  }

  /** Returns false for a step that is left to the executor. */
  private boolean perform(OpcodeFacts facts, int word, long address, long y, long z) {
    int x = word >>> 16 & 0xff;
    long result;
    switch (facts.mnemonic) {
      case ADD -> {
        result = y + z;
        if (IntegerArithmetic.sumOverflows(y, z, result)) {
          return false;
        }
      }
      case SUB, NEG -> {
        result = y - z;
        if (IntegerArithmetic.differenceOverflows(y, z, result)) {
          return false;
        }
      }
      case ADDU -> result = y + z;
      case SUBU, NEGU -> result = y - z;
      case ADDU_2, ADDU_4, ADDU_8, ADDU_16 -> result = (y << ((word >>> 25 & 3) + 1)) + z;
      case CMP -> result = IntegerArithmetic.compare(y, z);
      case CMPU -> result = IntegerArithmetic.compareUnsigned(y, z);
      case OR -> result = y | z;
      case AND -> result = y & z;
      case XOR -> result = y ^ z;
      case SLU -> result = IntegerArithmetic.shiftLeft(y, z);
      case SR -> result = IntegerArithmetic.shiftRight(y, z);
      case SRU -> result = IntegerArithmetic.shiftRightUnsigned(y, z);
      case SETH, SETMH, SETML, SETL -> result = IntegerArithmetic.wyde(word);
      case INCH, INCMH, INCML, INCL -> result = values[x] + IntegerArithmetic.wyde(word);
      case ORH, ORMH, ORML, ORL -> result = values[x] | IntegerArithmetic.wyde(word);
      case ANDNH, ANDNMH, ANDNML, ANDNL -> result = values[x] & ~IntegerArithmetic.wyde(word);
      case GETA -> result = Disassembler.target(word, address);
      // One case, or HotSpot computes what loads and stores share before the switch, at every step.
      case LDB,
          LDBU,
          LDW,
          LDWU,
          LDT,
          LDTU,
          LDO,
          LDOU,
          LDUNC,
          STB,
          STBU,
          STW,
          STWU,
          STT,
          STTU,
          STO,
          STOU,
          STUNC,
          STCO -> {
        return access(facts, x, y + z);
      }

      case JMP -> {
        cpu.jump(address, Disassembler.target(word, address));
        cpu.steps++;
        return true;
      }
      case PUSHJ -> {
        return call(facts, x, address, Disassembler.target(word, address));
      }
      case PUSHGO -> {
        return call(facts, x, address, y + z);
      }
      case POP -> {
        return leave(facts, word, address);
      }
      case GO -> {
        return go(facts, x, address, y + z);
      }
      case GET -> {
        return get(facts, x, word & 0xffff);
      }
      case PUT -> {
        return (word & 0xff00) == 0 && put(facts, x, z);
      }
      case TRAP, TRIP, RESUME, SAVE, UNSAVE, SYNC, SWYM, LDVTS, CSWAP -> {
        return false;
      }
      case LDSF, LDHT, STSF, STHT, PRELD, PREGO, PREST, SYNCD, SYNCID -> {
        return false;
      }
      default -> {
        return compute(facts, x, y, z);
      }
    }
    registers.set(x, result);
    cpu.next = address + 4;
    cpu.steps++;
    observer.registerWritten(x, result);
    return true;
  }

  /** Any instruction of {@link Alu}. What it leaves in rH or rR, the executor would leave too. */
  private boolean compute(OpcodeFacts facts, int x, long y, long z) {
    long address = cpu.next;
    Mnemonic mnemonic = facts.mnemonic;
    SpecialRegister special = Alu.thirdOperand(mnemonic);
    long third = special == null ? values[x] : cpu.specials[special.code()];
    cpu.floats.events = 0;
    long result = Alu.compute(cpu, mnemonic, y, z, third);
    int events = cpu.raisedEvents();
    if ((events & cpu.noticedEvents()) != 0) {
      return false;
    }
    registers.set(x, result);
    cpu.specials[RA] |= events;
    count(facts, address + 4);
    observer.registerWritten(x, result);
    if (events != 0) {
      observer.arithmeticEvents(address, events);
    }
    return true;
  }

  private boolean access(OpcodeFacts facts, int x, long target) {
    if (!facts.mnemonic.isStore()) {
      return load(facts, x, target);
    }
    return store(facts, facts.readsX ? values[x] : x, target);
  }

  private boolean load(OpcodeFacts facts, int x, long target) {
    if (target < 0) {
      return false;
    }
    int size = facts.accessSize;
    if (!registers.claimQuietly(x)) {
      // The spill might write where the load reads.
      return false;
    }
    long value = memory.load(target, size);
    long result = facts.isSigned ? IntegerArithmetic.signExtend(value, size) : value;
    values[x] = result;
    count(facts, cpu.next + 4);
    observer.memoryRead(target, size, value);
    observer.registerWritten(x, result);
    return true;
  }

  private boolean store(OpcodeFacts facts, long value, long target) {
    int size = facts.accessSize;
    if (target < 0 || (facts.isSigned && IntegerArithmetic.signExtend(value, size) != value)) {
      return false;
    }
    memory.store(target, size, value);
    count(facts, cpu.next + 4);
    observer.memoryWritten(target, size, value & (-1L >>> (64 - 8 * size)));
    return true;
  }

  private boolean call(OpcodeFacts facts, int hole, long address, long target) {
    cpu.call(hole, address, target);
    count(facts, target);
    observer.called(address, target & -4);
    return true;
  }

  private boolean leave(OpcodeFacts facts, int word, long address) {
    if (cpu.depth <= cpu.watchedDepth) {
      return false;
    }
    cpu.leave(address, word >>> 16 & 0xff, word & 0xffff);
    count(facts, cpu.next);
    observer.returned(address, cpu.next & -4);
    return true;
  }

  private boolean go(OpcodeFacts facts, int x, long address, long target) {
    registers.set(x, address + 4);
    cpu.lastJump = address;
    count(facts, target);
    observer.registerWritten(x, address + 4);
    return true;
  }

  private boolean get(OpcodeFacts facts, int x, int special) {
    if (special >= Processor.PLAIN_SPECIALS) {
      return false;
    }
    long value = cpu.specials[special];
    registers.set(x, value);
    count(facts, cpu.next + 4);
    observer.registerRead(Observer.MMIX_SPECIAL + special, value);
    observer.registerWritten(x, value);
    return true;
  }

  private boolean put(OpcodeFacts facts, int special, long value) {
    if (special >= Processor.PLAIN_SPECIALS) {
      return false;
    }
    cpu.specials[special] = value;
    count(facts, cpu.next + 4);
    observer.registerWritten(Observer.MMIX_SPECIAL + special, value);
    return true;
  }

  private void count(OpcodeFacts facts, long next) {
    cpu.mems += facts.mems;
    cpu.extraOops += facts.extraOops;
    cpu.next = next;
    cpu.steps++;
  }
}

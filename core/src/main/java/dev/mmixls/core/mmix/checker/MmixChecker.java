package dev.mmixls.core.mmix.checker;

import dev.mmixls.core.checker.CheckedProgram;
import dev.mmixls.core.checker.Checker;
import dev.mmixls.core.checker.Reporter;
import dev.mmixls.core.ide.Grades;
import dev.mmixls.core.mmix.isa.ArithmeticEvent;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.isa.SpecialRegister;
import dev.mmixls.core.mmix.mmo.ObjectFile;
import dev.mmixls.core.model.Place;
import java.util.Arrays;
import java.util.Set;

/** Checks a run of MMIX: keeps each register's {@link Tag}, and passes what is odd to a check. */
public final class MmixChecker implements Checker {
  /** How the origin of a result follows from the instruction. */
  private enum Flow {
    NUMBER,
    LOAD,
    /** A label, or else a number. */
    CONSTANT,
    /** A label, or else a change to $X. */
    UPDATE,
    SUM,
    DIFFERENCE,
    SCALED_SUM,
    CHOICE,
    QUOTIENT,
    CODE_ADDRESS,
    /** The result is no register of this window. */
    NONE
  }

  private static final Flow[] FLOWS = new Flow[256];
  private static final int POP = Mnemonic.POP.opcode();
  private static final int TRAP = Mnemonic.TRAP.opcode();
  private static final int SAVE = Mnemonic.SAVE.opcode();
  private static final int UNSAVE = Mnemonic.UNSAVE.opcode();

  static {
    Arrays.setAll(FLOWS, opcode -> flowOf(Mnemonic.ofOpcode(opcode)));
  }

  private final Step step;

  // Parts of the step, kept here since every instruction needs them.
  private final Reporter reporter;
  private final InstructionFacts facts;
  private final ShadowRegisters registers;
  private final long[] tags;
  private final long[] values;

  private final RegisterChecks registerChecks;
  private final MemoryChecks memory;
  private final ArithmeticChecks arithmetic;
  private final TrapChecks traps;

  /** The call or PUT that last wrote rJ. */
  private long linkWriter;

  // The last result, and the tag that it replaced.
  private long result;
  private long replaced;

  public MmixChecker(CheckedProgram program, ObjectFile object, Grades grades, Listener listener) {
    step = new Step(program, object, grades, listener);
    reporter = step.reporter;
    facts = step.facts;
    registers = step.registers;
    tags = registers.tags;
    values = registers.values;
    registerChecks = new RegisterChecks(step);
    memory = new MemoryChecks(step);
    arithmetic = new ArithmeticChecks(step);
    traps = new TrapChecks(step, memory);
  }

  private static Flow flowOf(Mnemonic mnemonic) {
    return switch (mnemonic.mnemonic()) {
      case "LDO", "LDOU", "LDUNC", "LDT", "LDTU", "LDW", "LDWU", "LDB", "LDBU" -> Flow.LOAD;
      case "SETH", "SETMH", "SETML", "SETL", "GETA" -> Flow.CONSTANT;
      case "INCH", "INCMH", "INCML", "INCL", "ORH", "ORMH", "ORML", "ORL" -> Flow.UPDATE;
      case "ADD", "ADDU", "OR" -> Flow.SUM;
      case "SUB", "SUBU", "ANDN" -> Flow.DIFFERENCE;
      case "2ADDU", "4ADDU", "8ADDU", "16ADDU" -> Flow.SCALED_SUM;
      case "CSN", "CSZ", "CSP", "CSOD", "CSNN", "CSNZ", "CSNP", "CSEV" -> Flow.CHOICE;
      case "DIV", "DIVU" -> Flow.QUOTIENT;
      case "GET", "GO" -> Flow.CODE_ADDRESS;
      case "PUSHJ", "PUSHGO", "POP" -> Flow.NONE;
      default -> Flow.NUMBER;
    };
  }

  @Override
  public Set<Kind> kinds() {
    return Set.of(Kind.values());
  }

  @Override
  public void beforeStep(long address, int instruction) {
    step.address = address;
    step.word = instruction;
    if (instruction >>> 24 >= POP || memory.hasOverwrittenCode) {
      beforeRareStep(address, instruction >>> 24);
    }
  }

  private void beforeRareStep(long address, int opcode) {
    if (memory.hasOverwrittenCode) {
      memory.checkIntact(address);
    }
    if (opcode == POP && registers.isOutermost()) {
      registerChecks.popWithoutCall();
    } else if (opcode == SAVE || opcode == UNSAVE) {
      registers.forget();
    }
  }

  @Override
  public void registerRead(int register, long value) {
    if (register < MMIX_SPECIAL) {
      values[register] = value;
      if (tags[register] <= 0) {
        registerChecks.readWithoutValue(register);
      }
    }
  }

  @Override
  public void registerWritten(int register, long value) {
    if (register >= MMIX_SPECIAL) {
      put(SpecialRegister.BY_CODE.get(register - MMIX_SPECIAL), value);
      return;
    }
    Flow flow = FLOWS[step.word >>> 24];
    if (flow != Flow.NONE) {
      int origin = flow == Flow.NUMBER ? Tag.NUMBER : originOf(flow, value);
      result = value;
      replaced = tags[register];
      registers.set(register, Tag.of(origin, step.address));
    }
  }

  private int originOf(Flow flow, long value) {
    if (flow == Flow.LOAD) {
      return step.layout.originOfLoaded(value);
    }
    int named = facts.originAt(step.address);
    if (named != 0) {
      return named;
    }
    int z = step.isImmediate() ? Tag.NUMBER : originIn(step.z());
    if (flow == Flow.SUM) {
      return MemoryChecks.sum(originIn(step.y()), z);
    }
    if (flow == Flow.DIFFERENCE) {
      return z >= Tag.CODE ? originOfDistance(originIn(step.y()), z) : originIn(step.y());
    }
    return originOfOther(flow, z);
  }

  /** The distance to another array is a relative address: added to a base, it leads there. */
  private static int originOfDistance(int to, int from) {
    return to != from && to >= Tag.FIRST_AREA && from >= Tag.FIRST_AREA ? to : Tag.NUMBER;
  }

  private int originOfOther(Flow flow, int z) {
    if (flow == Flow.QUOTIENT && step.zValue() == 0) {
      arithmetic.dividedByZero();
    }
    return switch (flow) {
      case UPDATE -> originIn(step.x());
      case SCALED_SUM -> z;
      case CHOICE -> z == originIn(step.x()) ? z : Tag.LOADED;
      case CODE_ADDRESS -> Tag.CODE;
      default -> Tag.NUMBER;
    };
  }

  private int originIn(int register) {
    return Math.max(Tag.NUMBER, Tag.origin(tags[register]));
  }

  private void put(SpecialRegister register, long value) {
    if (register == SpecialRegister.J) {
      linkWriter = step.address;
    } else if (register == SpecialRegister.A) {
      arithmetic.enabled |= (int) (value >>> 8) & 0xff;
    } else if (register == SpecialRegister.L) {
      registers.lowerLocals(value);
    } else if (register == SpecialRegister.G) {
      registers.setFirstGlobal((int) value);
    }
  }

  @Override
  public void memoryRead(long address, int size, long value) {
    if (step.word >>> 24 == TRAP) {
      traps.read(address, value);
    } else if (!isResume()) {
      memory.accessed(address, size, false);
    }
  }

  @Override
  public void memoryWritten(long address, int size, long value) {
    if (step.word >>> 24 == TRAP) {
      traps.wrote(address);
    } else if (isResume()) {
      memory.noteWritten(address);
    } else {
      memory.accessed(address, size, true);
    }
  }

  /** The operands of an instruction that RESUME inserts are not known. */
  private boolean isResume() {
    return step.word >>> 24 == POP + 1;
  }

  @Override
  public void called(long from, long target) {
    linkWriter = from;
    if (isResume()) {
      registers.forget();
    } else {
      registers.push(step.x(), from, target);
    }
  }

  @Override
  public void returned(long from, long target) {
    if (isResume()) {
      registers.forget();
      return;
    }
    long link = target - 4L * (step.word & 0xffff);
    if (registers.depth() > 0 && link != registers.callAt(0) + 4) {
      registerChecks.returnedElsewhere(link, linkWriter);
      // Each register is then seen by code that does not expect it.
      registers.forget();
    } else {
      registers.pop(step.x(), step.isTrusted());
    }
  }

  @Override
  public void trapped(long address, int service, int unit, long argument) {
    values[255] = argument;
    traps.trapped(service, unit, argument);
  }

  @Override
  public void arithmeticEvents(long address, int events) {
    if ((events & ArithmeticEvent.V.bit()) != 0 && !isResume()) {
      arithmetic.overflowed(replaced, result);
    }
  }

  @Override
  public boolean afterStep(long address) {
    return reporter.takeStop();
  }

  @Override
  public void changed(Place place) {
    if (place instanceof Place.Cell cell) {
      memory.noteWritten(cell.address());
      memory.noteWritten(cell.address() + cell.size() - 1);
    } else if (place instanceof Place.Register register && register.depth() == registers.depth()) {
      registers.set(register.number(), Tag.GIVEN);
    } else {
      registers.forget();
    }
  }

  @Override
  public void jumped() {
    registers.forget();
  }
}

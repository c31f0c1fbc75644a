package dev.mmixls.core.mmix.machine.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.mmixls.core.mmix.isa.ArithmeticEvent;
import dev.mmixls.core.mmix.isa.Mmix;
import dev.mmixls.core.mmix.isa.SpecialRegister;
import dev.mmixls.core.mmix.machine.arithmetic.FloatArithmetic;
import dev.mmixls.core.mmix.machine.arithmetic.Rounding;
import dev.mmixls.core.mmix.mmo.ObjectFile;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The state of the machine, and the special registers' view of it. */
public final class Processor {
  /** The special registers before this one are only storage. */
  public static final int PLAIN_SPECIALS = SpecialRegister.C.code();

  static final int RA_LIMIT = 1 << 18;
  private static final int RA = SpecialRegister.A.code();
  private static final int RJ = SpecialRegister.J.code();

  /** Version 1.0.1 of the architecture, built at the start of 2025-06-20. */
  private static final long SERIAL_NUMBER = 0x01000100L << 32 | 1_750_377_600L;

  private static final List<SpecialRegister> SAVED =
      List.of(
          SpecialRegister.B,
          SpecialRegister.D,
          SpecialRegister.E,
          SpecialRegister.H,
          SpecialRegister.J,
          SpecialRegister.M,
          SpecialRegister.R,
          SpecialRegister.P,
          SpecialRegister.W,
          SpecialRegister.X,
          SpecialRegister.Y,
          SpecialRegister.Z);

  public final Memory memory;
  public final Registers registers;
  public final long[] specials = new long[SpecialRegister.BY_CODE.size()];

  public final FloatArithmetic floats = new FloatArithmetic();

  /** The address of the next instruction. */
  public long next;

  /** Apart from rA, because in mmix UNSAVE restores rA but goes on rounding as before. */
  public Rounding rounding = Rounding.NEAR;

  public boolean halted;

  /**
   * The last instruction that jumped, for a message if it went astray. Compiled code leaves out the
   * jumps within a region.
   */
  public long lastJump;

  public long steps;

  /** Instructions that RESUME inserted, which are counted but are no steps of their own. */
  public long inserted;

  public long mems;

  /** Oops beyond one for each instruction, not counting bad guesses. */
  public long extraOops;

  public long goodGuesses;
  public long badGuesses;

  /** Calls less returns. */
  public long depth;

  /** Kept only for a debugger. */
  public @Nullable CallRecords calls;

  /** A debugger wants to hear of these events, and of a return from this depth or less. */
  public int watchedEvents;

  public long watchedDepth = Long.MIN_VALUE;

  public Processor(Memory memory) {
    this.memory = memory;
    this.registers = new Registers(memory);
    set(SpecialRegister.N, SERIAL_NUMBER);
    // A user program cannot change these; the values are those of mmix.
    set(SpecialRegister.K, -1);
    set(SpecialRegister.T, 0x80000005L << 32);
    set(SpecialRegister.TT, 0x80000006L << 32);
    set(SpecialRegister.V, 0x369c2004L << 32);
  }

  public long instructions() {
    return steps + inserted;
  }

  public long oops() {
    return instructions() + extraOops + 2 * badGuesses;
  }

  /** An exact tiny result is an underflow only to a program that has enabled that trip. */
  public int raisedEvents() {
    int underflow = ArithmeticEvent.U.bit();
    boolean counts =
        (floats.events & ArithmeticEvent.X.bit()) != 0
            || (specials[SpecialRegister.A.code()] >>> 8 & underflow) != 0;
    return counts ? floats.events : floats.events & ~underflow;
  }

  /** The events that would trip, or that a debugger waits for. */
  public int noticedEvents() {
    return ((int) specials[RA] >>> 8 & 0xff) | watchedEvents;
  }

  public long get(SpecialRegister register) {
    return switch (register) {
      case L -> registers.locals;
      case G -> registers.firstGlobal;
      case O -> registers.offset;
      case S -> registers.spilled;
      case I -> -oops();
      case U -> instructions();
      default -> specials[register.code()];
    };
  }

  /** For registers that are only storage. */
  public void set(SpecialRegister register, long value) {
    specials[register.code()] = value;
  }

  /** Changes a register as PUT does. */
  public void put(SpecialRegister register, long value) {
    switch (register) {
      case N, O, S -> throw Fault.illegal(register.symbol() + " cannot be changed");
      case L -> registers.lowerLocals(value);
      case G -> {
        int least = Math.max(32, registers.locals);
        if (value < least || value > 255) {
          throw Fault.illegal("rG must be from " + least + " to 255 here, not " + value);
        }
        registers.setFirstGlobal((int) value);
      }
      case A -> {
        if (value < 0 || value >= RA_LIMIT) {
          throw Fault.illegal("rA has 18 bits, too few for " + Mmix.hex(value));
        }
        set(register, value);
        rounding = Rounding.inStatus(value);
      }
      default -> {
        if (!register.isWritable()) {
          throw Fault.privileged("only the operating system may change " + register.symbol());
        }
        set(register, value);
      }
    }
  }

  public void jump(long from, long target) {
    next = target;
    lastJump = from;
  }

  public void call(int hole, long from, long target) {
    registers.push(hole);
    specials[RJ] = from + 4;
    next = target;
    lastJump = from;
    depth++;
    if (calls != null) {
      calls.note(depth, from, target, registers);
    }
  }

  public void leave(long from, int results, int skip) {
    lastJump = from;
    registers.pop(results);
    if (calls != null) {
      calls.noteReturn(depth, specials[RJ]);
    }
    depth--;
    next = specials[RJ] + 4L * skip;
  }

  public long save() {
    long[] values = new long[SAVED.size() + 1];
    for (int i = 0; i < SAVED.size(); i++) {
      values[i] = get(SAVED.get(i));
    }
    values[SAVED.size()] = get(SpecialRegister.G) << 56 | get(SpecialRegister.A);
    return registers.save(values);
  }

  public void unsave(long address) {
    long[] values = new long[SAVED.size() + 1];
    registers.unsave(address, values);
    for (int i = 0; i < SAVED.size(); i++) {
      set(SAVED.get(i), values[i]);
    }
    set(SpecialRegister.A, values[SAVED.size()] & (RA_LIMIT - 1));
    while (calls != null && CallRecords.holds(depth) && calls.offsetAt(depth) > registers.offset) {
      // Those frames were abandoned.
      depth--;
    }
  }

  /** Copies another processor's state, except its memory. */
  public void copyFrom(Processor other) {
    registers.copyFrom(other.registers);
    System.arraycopy(other.specials, 0, specials, 0, specials.length);
    next = other.next;
    lastJump = other.lastJump;
    rounding = other.rounding;
    halted = other.halted;
    steps = other.steps;
    inserted = other.inserted;
    mems = other.mems;
    extraOops = other.extraOops;
    goodGuesses = other.goodGuesses;
    badGuesses = other.badGuesses;
    depth = other.depth;
  }

  /** Loads a program and its arguments, and builds the context that it starts from. */
  public void boot(ObjectFile program, List<String> arguments) {
    program.tetras().forEach((address, word) -> memory.store(address, 4, word));
    long vector = loadArguments(arguments);

    // mmix starts with an UNSAVE, and a program can see what that leaves on the stack.
    List<Long> globals = program.globals();
    registers.offset = Mmix.STACK_SEGMENT;
    registers.spilled = Mmix.STACK_SEGMENT;
    registers.setFirstGlobal(256 - globals.size());
    registers.set(0, arguments.size());
    registers.set(1, vector);
    for (int i = 0; i < globals.size(); i++) {
      registers.set(registers.firstGlobal + i, globals.get(i));
    }
    unsave(save());
    long libraryStart = 0xf0;
    next = memory.load(libraryStart, 4) != 0 ? libraryStart : registers.values[255];
  }

  /** Puts the arguments at the start of the pool, and returns the address of their list. */
  public long loadArguments(List<String> arguments) {
    long vector = Mmix.POOL_SEGMENT + 8;
    long free = vector + 8L * (arguments.size() + 1);
    for (int i = 0; i < arguments.size(); i++) {
      byte[] text = arguments.get(i).getBytes(UTF_8);
      memory.store(vector + 8L * i, 8, free);
      for (int j = 0; j <= text.length; j++) {
        memory.store(free + j, 1, j < text.length ? text[j] : 0);
      }
      free += (text.length + 8) & -8;
    }
    memory.store(Mmix.POOL_SEGMENT, 8, free);
    memory.store(vector + 8L * arguments.size(), 8, 0);
    return vector;
  }
}

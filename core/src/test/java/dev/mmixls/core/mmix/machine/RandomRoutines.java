package dev.mmixls.core.mmix.machine;

import dev.mmixls.core.mmix.isa.Encoder;
import dev.mmixls.core.mmix.isa.Form;
import dev.mmixls.core.mmix.isa.Mmix;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.isa.Slot;
import dev.mmixls.core.mmix.isa.SpecialRegister;
import dev.mmixls.core.mmix.machine.jit.runtime.RuntimeMethod;
import dev.mmixls.core.mmix.mmo.ObjectFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * Makes programs that run for long: routines with loops, calls of each other, GOs and stores into
 * their own code, under frames deep enough to spill. Now and then one changes rG or saves its
 * state.
 */
final class RandomRoutines {
  static final long START = 0x100;
  private static final int FIRST_GLOBAL = 236;

  // The global registers that random instructions leave alone.
  private static final int DATA = 251;
  private static final int STACK = 252;
  private static final int FUEL = 253;
  private static final int PATCH = 254;

  private static final long[] VALUES = {
    0,
    1,
    -1,
    7,
    64,
    1000,
    Long.MIN_VALUE,
    Long.MAX_VALUE,
    RuntimeMethod.DECLINED,
    0x3ff8000000000000L,
    0x4008000000000001L,
    0xc008000000000000L,
    0x0010000000000001L,
    0x7fe0000000000000L,
    0x7ff0000000000001L,
    0x4330000000000001L
  };

  private final Random random;
  private final List<Integer> words = new ArrayList<>();
  private final int routines;
  private final int routineLength;
  private final int width;
  private final boolean rewrites;

  RandomRoutines(Random random) {
    this.random = random;
    routines = 1 + random.nextInt(6);
    routineLength = 16 + random.nextInt(random.nextInt(8) == 0 ? 200 : 30);
    width = new int[] {3, 6, 12, 70, FIRST_GLOBAL}[random.nextInt(5)];
    rewrites = random.nextInt(4) == 0;
  }

  int length() {
    return words.size();
  }

  ObjectFile program() {
    int trips = random.nextInt(3) == 0 ? random.nextInt(1 << 18) & ~0xff : 0;
    emit(Mnemonic.SETL, 0, trips & 0xffff);
    emit(Mnemonic.ORML, 0, trips >>> 16);
    emit(Mnemonic.PUT, SpecialRegister.A.code(), 0);
    emit(Mnemonic.SETL, FUEL, random.nextInt(400));
    relative(Mnemonic.PUSHJ, local(), entryOf(0));
    jump(3);
    for (int routine = 0; routine < routines; routine++) {
      if (routine > 0 && random.nextInt(3) == 0) {
        leaf(entryOf(routine + 1));
      } else {
        routine(entryOf(routine + 1));
      }
    }
    Map<Long, Integer> tetras = new HashMap<>();
    for (long handler = 0; handler <= 0x80; handler += 16) {
      tetras.put(handler, Mnemonic.GET.opcode() << 24 | 255 << 16 | SpecialRegister.B.code());
      tetras.put(handler + 4, Mnemonic.RESUME.opcode() << 24);
    }
    for (int i = 0; i < words.size(); i++) {
      tetras.put(START + 4L * i, words.get(i));
    }
    List<Long> globals = new ArrayList<>();
    while (globals.size() < DATA - FIRST_GLOBAL) {
      globals.add(VALUES[random.nextInt(VALUES.length)]);
    }
    long increment = (long) Mnemonic.INCL.opcode() << 24 | FIRST_GLOBAL << 16 | 3;
    globals.addAll(List.of(Mmix.DATA_SEGMENT + 4000, Mmix.STACK_SEGMENT, 0L, increment, START));
    return new ObjectFile(0, tetras, Map.of(), List.of(), globals, List.of());
  }

  private int entryOf(int routine) {
    return 6 + routine * routineLength;
  }

  /** $0 keeps the return address. */
  private void routine(int end) {
    emit(Mnemonic.GET, 0, SpecialRegister.J.code());
    List<Integer> starts = new ArrayList<>();
    while (words.size() < end - 6) {
      starts.add(words.size());
      statement(starts.get(random.nextInt(starts.size())), end - 2);
    }
    while (words.size() < end - 2) {
      emit(Mnemonic.SWYM, 0, 0);
    }
    emit(Mnemonic.PUT, SpecialRegister.J.code(), 0);
    leave();
  }

  /** A routine that can be inlined. */
  private void leaf(int end) {
    int last = Math.min(end - 1, words.size() + random.nextInt(40));
    while (words.size() < last - 4) {
      switch (random.nextInt(8)) {
        case 0, 1 -> skip();
        case 2 -> access();
        case 3 -> {
          relative(Mnemonic.BEV, source(), words.size() + 2);
          leave();
        }
        default -> arithmetic();
      }
    }
    while (words.size() < end) {
      leave();
    }
  }

  private void leave() {
    int skipped = random.nextInt(12) == 0 ? 1 : 0;
    emit(Mnemonic.POP, random.nextInt(4) == 0 ? local() : random.nextInt(3), skipped);
  }

  /** A branch over a little arithmetic. */
  private void skip() {
    int skipped = 1 + random.nextInt(3);
    Mnemonic branch = Mnemonic.ofOpcode(Mnemonic.BN.opcode() + random.nextInt(32));
    relative(branch, source(), words.size() + 1 + skipped);
    for (int i = 0; i < skipped; i++) {
      arithmetic();
    }
  }

  private void statement(int earlier, int exit) {
    switch (random.nextInt(16)) {
      case 0, 1 -> call();
      case 2 -> {
        spendFuel(2);
        jump(earlier);
      }
      case 3 -> {
        spendFuel(3);
        int link = local();
        relative(Mnemonic.GETA, link, earlier);
        immediate(Mnemonic.GO, random.nextBoolean() ? link : result(), link, 0);
      }
      case 4, 5 -> {
        int tested = result();
        emit(random.nextBoolean() ? Mnemonic.CMP : Mnemonic.CMPU, tested, source() << 8 | source());
        Mnemonic branch = Mnemonic.ofOpcode(Mnemonic.BN.opcode() + random.nextInt(32));
        relative(branch, random.nextInt(4) == 0 ? source() : tested, words.size() + 2);
        arithmetic();
      }
      case 6, 7 -> access();
      case 8 -> rarity(exit);
      case 9 -> skip();
      default -> arithmetic();
    }
  }

  /** Skips the next instructions once the fuel is gone, which ends loops and recursions. */
  private void spendFuel(int skip) {
    immediate(Mnemonic.SUBU, FUEL, FUEL, 1);
    relative(Mnemonic.BN, FUEL, words.size() + skip);
  }

  private void call() {
    int entry = entryOf(random.nextInt(routines));
    int hole = random.nextInt(6) == 0 ? 255 : local();
    if (random.nextBoolean()) {
      spendFuel(2);
      relative(Mnemonic.PUSHJ, hole, entry);
    } else {
      spendFuel(3);
      int pointer = result();
      relative(Mnemonic.GETA, pointer, entry);
      immediate(Mnemonic.PUSHGO, hole, pointer, 0);
    }
    // The POP may skip this.
    arithmetic();
  }

  private void access() {
    Mnemonic mnemonic = Mnemonic.ofOpcode(Mnemonic.LDB.opcode() + random.nextInt(0x38));
    if (mnemonic.accessSize() > 0) {
      boolean readsStack =
          !mnemonic.isStore() && mnemonic != Mnemonic.CSWAP && random.nextInt(4) == 0;
      int x = mnemonic.isStore() ? source() : result();
      immediate(mnemonic, x, readsStack ? STACK : DATA, random.nextInt(256));
    }
  }

  private void rarity(int exit) {
    switch (random.nextInt(9)) {
      case 0 -> emit(Mnemonic.GET, result(), random.nextInt(32));
      case 1 -> immediate(Mnemonic.PUT, SpecialRegister.L.code(), 0, local());
      case 2 -> emit(Mnemonic.PUT, random.nextInt(4), source());
      case 3 -> relative(Mnemonic.BOD, source(), exit);
      case 4 -> changeFirstGlobal();
      case 5 -> {
        emit(Mnemonic.SAVE, FIRST_GLOBAL, 0);
        emit(Mnemonic.UNSAVE, 0, FIRST_GLOBAL);
      }
      case 6 -> rewriteRoutine();
      default -> {
        if (rewrites) {
          int pointer = local();
          relative(Mnemonic.GETA, pointer, words.size() + 3);
          immediate(Mnemonic.XOR, PATCH, PATCH, 5);
          immediate(Mnemonic.STTU, PATCH, pointer, 0);
          emit(random.nextBoolean() ? Mnemonic.SWYM : Mnemonic.INCL, FIRST_GLOBAL, 0);
        }
      }
    }
  }

  /** Makes globals of some local registers, or locals of them again. */
  private void changeFirstGlobal() {
    int firstGlobal = random.nextBoolean() ? FIRST_GLOBAL : 32 + random.nextInt(40);
    immediate(Mnemonic.PUT, SpecialRegister.L.code(), 0, firstGlobal);
    immediate(Mnemonic.PUT, SpecialRegister.G.code(), 0, firstGlobal);
  }

  /** Changes the second instruction of a routine, which its callers may have inlined. */
  private void rewriteRoutine() {
    if (rewrites) {
      int pointer = local();
      relative(Mnemonic.GETA, pointer, entryOf(random.nextInt(routines)));
      immediate(Mnemonic.XOR, PATCH, PATCH, 5);
      immediate(Mnemonic.STTU, PATCH, pointer, 4);
    }
  }

  private void arithmetic() {
    int opcode = 1 + random.nextInt(0x3f + 0x20 + 0x30);
    opcode += opcode < 0x40 ? 0 : 0x20;
    opcode += opcode < 0x80 ? 0 : 0x40;
    Form form = Mnemonic.ofOpcode(opcode).form();
    int y = form == Form.ROUNDED || form == Form.CONVERT ? random.nextInt(5) : source();
    words.add(opcode << 24 | result() << 16 | y << 8 | source());
  }

  private int local() {
    return 1 + random.nextInt(random.nextInt(4) == 0 ? width - 1 : Math.min(width - 1, 5));
  }

  private int result() {
    return random.nextInt(10) == 0 ? FIRST_GLOBAL + random.nextInt(2) : local();
  }

  private int source() {
    return random.nextBoolean() ? local() : FIRST_GLOBAL + random.nextInt(FUEL + 1 - FIRST_GLOBAL);
  }

  private void emit(Mnemonic mnemonic, int x, int yz) {
    words.add(mnemonic.opcode() << 24 | x << 16 | yz);
  }

  private void immediate(Mnemonic mnemonic, int x, int y, int z) {
    words.add((mnemonic.opcode() + 1) << 24 | x << 16 | y << 8 | z);
  }

  private void relative(Mnemonic mnemonic, int x, int target) {
    int field = Encoder.relativeField(Slot.YZ_TARGET, 4L * target, 4L * words.size());
    words.add((mnemonic.opcode() << 24 | x << 16) + field);
  }

  private void jump(int target) {
    int field = Encoder.relativeField(Slot.XYZ_TARGET, 4L * target, 4L * words.size());
    words.add((Mnemonic.JMP.opcode() << 24) + field);
  }
}

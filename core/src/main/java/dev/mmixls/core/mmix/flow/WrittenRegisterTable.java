package dev.mmixls.core.mmix.flow;

import static dev.mmixls.core.mmix.flow.ControlFlowGraph.NONE;

import dev.mmixls.core.heap.HeapGuard;
import dev.mmixls.core.mmix.isa.Effects;
import dev.mmixls.core.mmix.isa.Mnemonic;
import java.util.Arrays;

/** Works out {@link WrittenRegisters} for all instructions at once. */
final class WrittenRegisterTable {
  private static final int BANKS = 4;
  private static final long[] ALL = {-1, -1, -1, -1};

  /** A program starts with the number of its arguments and their address. */
  static final int SET_AT_START = 2;

  private static final long[] AT_START = {(1L << SET_AT_START) - 1, 0, 0, 0};

  private final ControlFlowGraph flow;
  private final Predecessors predecessors;
  private final boolean callsClear;
  private final long[] written;
  private final boolean[] reached;
  private final IntStack pending = new IntStack();

  /** The registers at the instruction that is being followed. */
  private final long[] current = new long[BANKS];

  private final long[] arguments = new long[BANKS];

  WrittenRegisterTable(ControlFlowGraph flow, Predecessors predecessors, boolean callsClear) {
    this.flow = flow;
    this.predecessors = predecessors;
    this.callsClear = callsClear;
    HeapGuard.check();
    written = new long[BANKS * flow.size];
    reached = new boolean[flow.size];
    // All that is open is filled first, so that little is visited twice.
    spreadFromOpen();
    spread(AT_START, predecessors.entry);
    spreadFromUnreached();
  }

  private void spreadFromOpen() {
    for (int i = 0; i < flow.size; i++) {
      if (predecessors.isOpen(i) && flow.isInstruction(i)) {
        spread(ALL, i);
      }
    }
  }

  private void spreadFromUnreached() {
    for (int i = 0; i < flow.size; i++) {
      if (!reached[i] && flow.isInstruction(i)) {
        spread(ALL, i);
      }
    }
  }

  boolean has(int i, int register) {
    return register >= flow.code.firstGlobal
        || (written[BANKS * i + register / 64] >>> register & 1) != 0;
  }

  private void spread(long[] start, int first) {
    for (pass(start, first); !pending.isEmpty(); ) {
      follow(pending.pop());
    }
  }

  /** Goes straight on from an instruction for as long as that changes anything. */
  private void follow(int start) {
    int i = start;
    do {
      // The four banks are spelled out, since HotSpot makes a loop of four turns slow.
      int at = BANKS * i;
      current[0] = written[at];
      current[1] = written[at + 1];
      current[2] = written[at + 2];
      current[3] = written[at + 3];
      int register = flow.index.written(i);
      if (flow.isCall(i)) {
        call(i);
      } else if (!Opcodes.isPlain(flow.code.words[i])
          && (flow.is(i, Mnemonic.UNSAVE) || flow.isForeignTrap(i))) {
        Arrays.fill(current, -1);
      } else if (register != Effects.NONE && (callsClear || !flow.multipliesInPlace(i))) {
        current[register >> 6] |= 1L << register;
      }
      pass(current, flow.jump[i]);
      i = flow.next[i];
    } while (i != NONE && merge(current, i));
  }

  private void call(int i) {
    int hole = flow.x(i);
    if (hole >= flow.code.firstGlobal) {
      // The hole is then at rL, which is not known here.
      pass(ALL, flow.referent[i]);
      Arrays.fill(current, -1);
      return;
    }
    int results = callsClear ? flow.resultsOf(i) : NONE;
    int end = results == NONE ? BANKS * Long.SIZE : hole + results;
    for (int bank = 0; bank < BANKS; bank++) {
      arguments[bank] = currentFrom(hole + 1 + Long.SIZE * bank);
      current[bank] = (current[bank] | ~below(hole, bank)) & below(end, bank);
    }
    pass(arguments, flow.referent[i]);
  }

  /** The bits of 64 registers from one on. */
  private long currentFrom(int register) {
    int bank = register >> 6;
    long low = bank < BANKS ? current[bank] >>> register : 0;
    long high = bank + 1 < BANKS ? current[bank + 1] << 1 << ~register : 0;
    return low | high;
  }

  /** The bits of a bank for the registers below one. */
  private static long below(int register, int bank) {
    int count = register - Long.SIZE * bank;
    return count >= Long.SIZE ? -1 : (1L << Math.max(count, 0)) - 1;
  }

  private void pass(long[] registers, int to) {
    if (to != NONE && merge(registers, to)) {
      pending.push(to);
    }
  }

  /** Returns whether the instruction has to be followed again. */
  private boolean merge(long[] registers, int to) {
    int at = BANKS * to;
    long added =
        add(at, registers[0])
            | add(at + 1, registers[1])
            | add(at + 2, registers[2])
            | add(at + 3, registers[3]);
    boolean isNew = !reached[to];
    reached[to] = true;
    return isNew || added != 0;
  }

  private long add(int place, long registers) {
    long before = written[place];
    written[place] = before | registers;
    return registers & ~before;
  }
}

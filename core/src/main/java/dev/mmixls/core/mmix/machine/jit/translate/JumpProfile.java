package dev.mmixls.core.mmix.machine.jit.translate;

import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.machine.jit.runtime.Tally;
import dev.mmixls.core.mmix.machine.state.Memory;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** What the interpreter has seen of the places where control arrives. */
public final class JumpProfile {
  /** The arrivals at an address after which it is worth compiling. */
  public static final int HOT = 50;

  static final int UNSEEN = -1;
  private static final int MANY = -1;

  /** A routine that starts further back than this is not sought. */
  private static final int NEAR_INSTRUCTIONS = 128;

  private static final class Page {
    final int[] heat = new int[Memory.PAGE_TETRAS];

    /** One more than the least rL on arrival. */
    final short[] locals = new short[Memory.PAGE_TETRAS];

    /** One more than the low bits of the only call that has led here; or {@link #MANY}, or zero. */
    final int[] caller = new int[Memory.PAGE_TETRAS];
  }

  private final Map<Long, Page> pages = new HashMap<>();
  private final Map<Long, Set<Long>> goTargets = new HashMap<>();
  private long lastNumber = -1;
  private Page last = new Page();

  /** Notes an arrival where there is no compiled code, and returns how many there have been. */
  public int arrive(long address, int locals) {
    Page page = pageOf(address);
    int index = Memory.tetraIndex(address);
    if (page.locals[index] == 0 || page.locals[index] > locals) {
      page.locals[index] = (short) (locals + 1);
    }
    return ++page.heat[index];
  }

  public void setArrivals(long address, int count) {
    pageOf(address).heat[Memory.tetraIndex(address)] = count;
  }

  /** Notes where the instruction at an address has led. */
  public void noteJump(long from, int word, long target) {
    Mnemonic mnemonic = Mnemonic.ofOpcode(word >>> 24);
    if (mnemonic == Mnemonic.GO) {
      Set<Long> targets = goTargets.computeIfAbsent(from, unused -> new LinkedHashSet<>());
      if (targets.size() < Tally.REACH) {
        targets.add(target);
      }
    } else if (mnemonic == Mnemonic.PUSHJ || mnemonic == Mnemonic.PUSHGO) {
      int[] callers = pageOf(target).caller;
      int index = Memory.tetraIndex(target);
      int caller = (int) from + 1;
      callers[index] = callers[index] == 0 || callers[index] == caller ? caller : MANY;
    }
  }

  /** The least rL on arrival, or {@link #UNSEEN}. */
  int localsAt(long address) {
    return pageOf(address).locals[Memory.tetraIndex(address)] - 1;
  }

  boolean hasManyCallers(long routine) {
    return pageOf(routine).caller[Memory.tetraIndex(routine)] == MANY;
  }

  Set<Long> targetsOfGo(long address) {
    return goTargets.getOrDefault(address, Set.of());
  }

  /** The start of the routine that an address seems to be in, or else that address. */
  long routineAround(long address) {
    for (long start = address; start >= 0 && start > address - 4 * NEAR_INSTRUCTIONS; start -= 4) {
      if (pageOf(start).caller[Memory.tetraIndex(start)] != 0) {
        return start;
      }
    }
    return address;
  }

  private Page pageOf(long address) {
    if (address >>> Memory.PAGE_BITS != lastNumber) {
      lastNumber = address >>> Memory.PAGE_BITS;
      last = pages.computeIfAbsent(lastNumber, unused -> new Page());
    }
    return last;
  }
}

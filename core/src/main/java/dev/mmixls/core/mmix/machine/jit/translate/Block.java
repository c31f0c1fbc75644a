package dev.mmixls.core.mmix.machine.jit.translate;

import java.util.ArrayList;
import java.util.List;

/**
 * Consecutive instructions, translated for one value of rL on arrival. So it is known which
 * registers are marginal, and a loop that raises rL has a second copy of its first blocks.
 */
public final class Block {
  /** The address of the block that stands for all targets of GO. */
  public static final long GO_SWITCH = -1;

  /** Where a POP goes if the call that it ends has kept that many registers. */
  public record Caller(Block returnPoint, int kept) {}

  public final long address;
  public final int locals;
  public final int length;
  public final List<Statement> statements;
  public final Ending ending;

  /** The blocks that can follow in the same frame. */
  public final List<Block> successors = new ArrayList<>();

  /** For a block that ends in POP: the calls in the region that it may be returning from. */
  public final List<Caller> callers = new ArrayList<>();

  /** How many edges lead here. */
  public int predecessors;

  /** Whether control can come here with the local registers in the ring. */
  public boolean isEntry;

  /** Whether a cycle passes through here, so that the budget must be looked at. */
  public boolean checksBudget;

  /** On arrival: the cached registers that the ring may lack, and those that are needed. */
  public long dirty;

  public long live;

  /** The cached registers that the block writes. */
  long written;

  Block(long address, int locals, int length, List<Statement> statements, Ending ending) {
    this.address = address;
    this.locals = locals;
    this.length = length;
    this.statements = statements;
    this.ending = ending;
  }

  boolean returnsTo(Block point) {
    for (Caller caller : callers) {
      if (caller.returnPoint().equals(point)) {
        return true;
      }
    }
    return false;
  }

  /** The edges to known addresses, the likeliest last. */
  List<Edge> edges() {
    if (ending instanceof Ending.Continue plain) {
      return List.of(plain.next());
    } else if (ending instanceof Ending.Branch branch) {
      return List.of(branch.taken(), branch.next());
    } else if (ending instanceof Ending.Call call) {
      return List.of(call.routine());
    } else if (ending instanceof Ending.Go go) {
      return List.of(go.toSwitch());
    }
    return ending instanceof Ending.Switch choice ? choice.targets() : List.of();
  }
}

package dev.mmixls.core.mmix.machine.jit.translate;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Consecutive instructions, translated for the least rL that they are reached with. Registers below
 * that need no test, and nor do those that the block has written.
 */
public final class Block {
  /** The address of the block that stands for all targets of GO. */
  public static final long GO_SWITCH = -1;

  /** Where a POP goes if the call that it ends has kept that many registers, and its rL. */
  public record Caller(Block returnPoint, int kept, int locals) {}

  public final long address;
  public final int locals;
  public final int length;
  public final List<Statement> statements;
  public final Ending ending;

  /** The blocks that can follow in the same frame. */
  public final List<Block> successors = new ArrayList<>();

  /** For a block that ends in POP: the calls in the region that it may be returning from. */
  public final List<Caller> callers = new ArrayList<>();

  /** The next block, if this one's branch over it has become a mask on what that block writes. */
  public @Nullable Block masked;

  /** How many edges lead here, a masked branch's two ways counting as one. */
  public int predecessors;

  /** Whether control can come here with the local registers in the ring. */
  public boolean isEntry;

  /** Whether a cycle passes through here, so that the budget must be looked at. */
  public boolean checksBudget;

  /** On arrival: the cached registers that the ring may lack, and those that are needed. */
  public long dirty;

  public long live;

  /** The cached registers that the block writes. */
  public long written;

  Block(Edge arrival, int length, List<Statement> statements, Ending ending) {
    this.address = arrival.address();
    this.locals = arrival.locals();
    this.length = length;
    this.statements = statements;
    this.ending = ending;
  }

  /** The addresses from which the region is entered at this block. */
  public List<Long> entryAddresses() {
    if (address != GO_SWITCH) {
      return List.of(address);
    }
    List<Long> targets = new ArrayList<>();
    for (Block target : successors) {
      if (!target.isEntry) {
        targets.add(target.address);
      }
    }
    return targets;
  }

  /** Whether it only computes registers from registers, and leaves rL alone. */
  boolean isPlainArithmetic() {
    for (Statement statement : statements) {
      if (!(statement instanceof Statement.Assign assign)
          || assign.place() instanceof Operand.Variable
          || assign.value().hasCall()) {
        return false;
      }
    }
    return true;
  }

  /** The edges to known addresses. */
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

package dev.mmixls.core.mmix.machine.jit.emit;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.mmix.machine.jit.runtime.CompiledRegion;
import dev.mmixls.core.mmix.machine.jit.runtime.Exit;
import dev.mmixls.core.mmix.machine.jit.runtime.RuntimeMethod;
import dev.mmixls.core.mmix.machine.jit.translate.Block;
import dev.mmixls.core.mmix.machine.jit.translate.BlockGraph;
import dev.mmixls.core.mmix.machine.jit.translate.Condition;
import dev.mmixls.core.mmix.machine.jit.translate.Edge;
import dev.mmixls.core.mmix.machine.jit.translate.Ending;
import dev.mmixls.core.mmix.machine.jit.translate.Operand;
import dev.mmixls.core.mmix.machine.jit.translate.Operand.Variable;
import dev.mmixls.core.mmix.machine.jit.translate.RegionPlan;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.objectweb.asm.Label;

/** Writes the body of {@link CompiledRegion#run}: a switch on the entry, and then the blocks. */
final class RegionWriter {
  private final BlockGraph graph;
  private final List<Block> blocks;
  private final BytecodeWriter code;
  private final ExitWriter exits;
  private final StatementWriter statements;
  private final RegionOptions options;

  /** The targets of GO are told apart by their distance from here. */
  private final long origin;

  private final Map<Block, Label> starts = new HashMap<>();

  /** For each entry, the code that loads its registers from the ring. */
  private final Map<Block, Label> loaders = new HashMap<>();

  /** The tally that the code before has left for the block being written to add. */
  private long owed;

  RegionWriter(BlockGraph graph, long start, BytecodeWriter code, RegionOptions options) {
    this.graph = graph;
    this.blocks = graph.blocks();
    this.origin = start - RegionPlan.RADIUS;
    this.code = code;
    this.exits = new ExitWriter(code);
    this.statements = new StatementWriter(code, exits, options.spills());
    this.options = options;
    for (Block block : blocks) {
      starts.put(block, new Label());
      if (block.isEntry) {
        loaders.put(block, new Label());
      }
    }
  }

  Exit[] write() {
    List<Block> entries = graph.entries();
    Label[] cases = new Label[entries.size()];
    for (int i = 0; i < cases.length; i++) {
      cases[i] = loaderOf(entries.get(i));
    }
    code.jumpToEntry(cases, blocks.get(0).isEntry);
    for (int i = 0; i < blocks.size(); i += blocks.get(i).masked == null ? 1 : 2) {
      writeBlock(i);
    }
    return exits.writeAll();
  }

  private void writeBlock(int index) {
    Block block = blocks.get(index);
    if (block.isEntry) {
      code.place(loaderOf(block));
      if (block.address == Block.GO_SWITCH) {
        code.loadField("next", Variable.NEXT);
      }
      code.loadFromRing(block.live);
    }
    code.place(startOf(block));
    if (block.checksBudget) {
      Exit here =
          block.address == Block.GO_SWITCH
              ? Exit.computed(block.locals)
              : Exit.onward(block.address, block.locals, 0, Exit.NO_JUMP);
      code.jumpIf(Condition.isNegative(Variable.TALLY), exitBy(here, block.dirty));
    }
    if (options.countsBlocks()) {
      code.countBlock(index, Operand.of(1));
    }
    statements.write(block, owed);
    long dirty = block.dirty | block.written;
    Ending ending = block.ending;
    if (ending instanceof Ending.Continue plain) {
      follow(plain.next(), dirty, index + 1);
    } else if (ending instanceof Ending.Branch branch && block.masked != null) {
      writeMasked(branch, block.masked, index + 1);
    } else if (ending instanceof Ending.Branch branch) {
      writeBranch(branch, dirty, index + 1);
    } else if (ending instanceof Ending.Go go) {
      follow(go.toSwitch(), dirty, index + 1);
    } else if (ending instanceof Ending.Call call) {
      writeCall(call, dirty);
    } else if (ending instanceof Ending.Return leave) {
      writeReturn(block.callers, leave, dirty);
    } else if (ending instanceof Ending.Leave leave) {
      leaveBy(leave.exit(), dirty);
    } else {
      writeSwitch(block);
    }
  }

  private void writeBranch(Ending.Branch branch, long dirty, int following) {
    Block taken = graph.targetOf(branch.taken());
    if (taken == null) {
      code.jumpIf(branch.condition(), exitBy(branch.taken().asExit(), dirty));
    } else {
      noteLocals(branch.taken(), taken);
      // Paying for the jump in advance saves it a stub; the other way pays the difference.
      code.addToTally(owed + branch.taken().tally());
      owed = -branch.taken().tally();
      code.jumpIf(branch.condition(), startOf(taken));
    }
    follow(branch.next(), dirty, following);
  }

  /** Executes the block that a branch would skip, with no effect if the branch is taken. */
  private void writeMasked(Ending.Branch branch, Block skipped, int index) {
    Operand mask = Variable.FIRST;
    code.assign(mask, requireNonNull(branch.takenMask()).not());
    statements.writeMasked(skipped, mask);
    long unskipped = branch.next().tally() + ((Ending.Continue) skipped.ending).next().tally();
    Operand extra = Operand.of(unskipped - branch.taken().tally());
    code.assign(Variable.TALLY, Variable.TALLY.plus(extra.and(mask)));
    if (options.countsBlocks()) {
      code.countBlock(index, mask.negated());
    }
    // The edge stays in the region, so it has no registers to store.
    follow(branch.taken(), 0, index + 1);
  }

  private void writeSwitch(Block block) {
    NavigableMap<Integer, Label> cases = new TreeMap<>();
    for (Block target : block.successors) {
      cases.put(CompiledRegion.caseOf(target.address - origin), startOf(target));
    }
    if (block.successors.stream().anyMatch(target -> target.locals < block.locals)) {
      code.assign(Variable.LOCALS, Variable.LOCALS.atLeast(block.locals));
    }
    code.jumpToCase(
        Variable.NEXT.minus(Operand.of(origin)),
        cases,
        exitBy(Exit.computed(block.locals), block.dirty));
  }

  private void writeCall(Ending.Call call, long dirty) {
    Block routine = graph.targetOf(call.routine());
    if (routine == null) {
      leaveBy(call.exit(), dirty);
      return;
    }
    code.storeInRing(dirty);
    Operand pushed = Operand.of(call.pushed());
    Operand from = Operand.of(call.routine().jump());
    Operand push =
        Operand.call(
            RuntimeMethod.PUSH,
            pushed,
            from,
            Operand.of(routine.address),
            Operand.of(options.room()));
    if (options.spills()) {
      code.assign(Variable.FIRST, push);
      code.assign(Variable.ROOM, Variable.ROOM.minus(pushed));
    } else {
      code.jumpIf(Condition.isNegative(push), exitBy(call.exit(), 0));
    }
    code.moveFrame(call.pushed());
    code.assign(Variable.LOCALS, Variable.LOCALS.minus(pushed));
    noteLocals(call.routine(), routine);
    payAndJump(call.routine().tally(), loaderOf(routine));
  }

  private void writeReturn(List<Block.Caller> callers, Ending.Return leave, long dirty) {
    if (callers.isEmpty()) {
      leaveBy(leave.exit(), dirty);
      return;
    }
    code.storeInRing(dirty);
    long before = owed;
    Label elsewhere = exitBy(leave.exit(), 0);
    for (int i = 0; i < callers.size(); i++) {
      Block.Caller caller = callers.get(i);
      Label otherwise = i + 1 < callers.size() ? new Label() : elsewhere;
      Block point = caller.returnPoint();
      code.jumpIf(Condition.differ(leave.target(), Operand.of(point.address)), otherwise);
      Operand hasResult = Operand.of(caller.locals() > caller.kept() ? 1 : 0);
      code.assign(
          Variable.ROOM,
          Operand.call(
              RuntimeMethod.POP_TO, Operand.of(caller.kept()), hasResult, leave.mainResult()));
      code.jumpIf(Condition.isNegative(Variable.ROOM), elsewhere);
      code.moveFrame(-caller.kept() - 1);
      code.assign(Variable.LOCALS, Operand.of(caller.locals()));
      owed = before;
      payAndJump(leave.tally(), loaderOf(point));
      if (i + 1 < callers.size()) {
        code.place(otherwise);
      }
    }
  }

  /** {@code following} is the index of the block that is written next. */
  private void follow(Edge edge, long dirty, int following) {
    Block target = graph.targetOf(edge);
    if (target == null) {
      leaveBy(edge.asExit(), dirty);
      return;
    }
    noteLocals(edge, target);
    if (target.isEntry || following == blocks.size() || !target.equals(blocks.get(following))) {
      payAndJump(edge.tally(), startOf(target));
    } else if (target.predecessors == 1) {
      owed += edge.tally();
    } else {
      code.addToTally(owed + edge.tally());
      owed = 0;
    }
  }

  /** Puts rL in its variable if the edge's target knows less about it than the edge. */
  private void noteLocals(Edge edge, Block target) {
    if (target.locals < edge.locals()) {
      code.assign(Variable.LOCALS, Variable.LOCALS.atLeast(edge.locals()));
    }
  }

  private void payAndJump(long tally, Label target) {
    code.addToTally(owed + tally);
    code.jump(target);
    owed = 0;
  }

  private void leaveBy(Exit exit, long dirty) {
    code.jump(exitBy(exit, dirty));
    owed = 0;
  }

  private Label exitBy(Exit exit, long dirty) {
    return exits.labelFor(exit, owed, dirty);
  }

  private Label startOf(Block block) {
    return requireNonNull(starts.get(block));
  }

  private Label loaderOf(Block block) {
    return requireNonNull(loaders.get(block));
  }
}

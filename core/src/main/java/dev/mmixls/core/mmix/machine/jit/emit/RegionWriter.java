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
import dev.mmixls.core.mmix.machine.jit.translate.RegisterFlow;
import dev.mmixls.core.mmix.machine.jit.translate.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes the body of {@link CompiledRegion#run}: a switch on the entry, and then the blocks. */
final class RegionWriter {
  private final BlockGraph graph;
  private final List<Block> blocks;
  private final BytecodeWriter code;
  private final ExitWriter exits;
  private final boolean countsBlocks;

  /** Entries are told apart by their distance from here. */
  private final long origin;

  private final Map<Block, Label> starts = new HashMap<>();

  /** For each entry, the code that loads its registers from the ring. */
  private final Map<Block, Label> loaders = new HashMap<>();

  /** Leaves for the address in {@code NEXT} with the rL in {@code LOCALS}. */
  private final Label onward;

  /** The tally that the code before has left for the block being written to add. */
  private long owed;

  RegionWriter(BlockGraph graph, long start, BytecodeWriter code, boolean countsBlocks) {
    this.graph = graph;
    this.blocks = graph.blocks();
    this.origin = start - RegionPlan.RADIUS;
    this.code = code;
    this.exits = new ExitWriter(code);
    this.onward = exits.computed(Variable.LOCALS, 0);
    this.countsBlocks = countsBlocks;
    for (Block block : blocks) {
      starts.put(block, new Label());
      if (block.isEntry) {
        loaders.put(block, new Label());
      }
    }
  }

  Exit[] write() {
    code.locateFrame();
    NavigableMap<Integer, Label> cases = new TreeMap<>();
    for (BlockGraph.Entry entry : graph.entries()) {
      cases.put(keyOf(entry.address(), entry.block().locals), loaderOf(entry.block()));
    }
    writeSwitch(Variable.LOCALS, cases, onward);
    for (Block block : blocks) {
      if (block.isEntry) {
        code.place(loaderOf(block));
        code.loadFromRing(block.live);
        code.jump(startOf(block));
      }
    }
    for (int i = 0; i < blocks.size(); i++) {
      writeBlock(i);
    }
    return exits.writeAll();
  }

  private int keyOf(long address, int locals) {
    return CompiledRegion.entryKey(address - origin, locals);
  }

  private void writeSwitch(Operand locals, NavigableMap<Integer, Label> cases, Label otherwise) {
    code.push(Variable.NEXT.minus(Operand.of(origin)));
    code.push(locals);
    code.out.visitMethodInsn(
        Opcodes.INVOKESTATIC,
        Type.getInternalName(CompiledRegion.class),
        "entryKey",
        "(JJ)I",
        false);
    int[] keys = new int[cases.size()];
    int count = 0;
    for (int key : cases.keySet()) {
      keys[count++] = key;
    }
    code.out.visitLookupSwitchInsn(otherwise, keys, cases.values().toArray(new Label[0]));
  }

  private void writeBlock(int index) {
    Block block = blocks.get(index);
    code.place(startOf(block));
    if (block.checksBudget) {
      code.jumpIfBudgetIsSpent(
          block.address == Block.GO_SWITCH
              ? exits.computed(Operand.of(block.locals), block.dirty)
              : exitBy(new Edge(block.address, block.locals, 0, Exit.NO_JUMP), block.dirty));
    }
    if (countsBlocks) {
      code.countBlock(index);
    }
    long dirty = block.dirty;
    for (Statement statement : block.statements) {
      if (statement instanceof Statement.Assign assign) {
        code.assign(assign.place(), assign.value());
      } else if (statement instanceof Statement.DeclineIf decline) {
        code.jumpIf(decline.condition(), exits.labelFor(decline.exit().plus(owed), dirty));
      } else if (statement instanceof Statement.MakeRoom claim) {
        makeRoom(claim.locals(), exits.labelFor(claim.exit().plus(owed), dirty));
      } else {
        code.storeInRing(dirty);
      }
      dirty = RegisterFlow.dirtyAfter(statement, dirty);
    }
    writeEnding(block, dirty, index + 1 < blocks.size() ? blocks.get(index + 1) : null);
  }

  private void makeRoom(int locals, Label otherwise) {
    Label done = new Label();
    code.jumpIf(
        new Condition(Variable.ROOM, Condition.Relation.NOT_LESS, Operand.of(locals)), done);
    code.assign(Variable.ROOM, Operand.call(RuntimeMethod.SPILL, Operand.of(locals)));
    code.jumpIf(Condition.isNegative(Variable.ROOM), otherwise);
    code.place(done);
  }

  private void writeEnding(Block block, long dirty, @Nullable Block following) {
    Ending ending = block.ending;
    if (ending instanceof Ending.Continue plain) {
      follow(plain.next(), dirty, following);
    } else if (ending instanceof Ending.Branch branch) {
      Block taken = graph.targetOf(branch.taken());
      if (taken == null) {
        code.jumpIf(branch.condition(), exitBy(branch.taken(), dirty));
      } else {
        // Paying for the jump in advance saves it a stub; the other way pays the difference.
        code.addToTally(owed + branch.taken().tally());
        owed = -branch.taken().tally();
        code.jumpIf(branch.condition(), startOf(taken));
      }
      follow(branch.next(), dirty, following);
    } else if (ending instanceof Ending.Call call) {
      Block routine = graph.targetOf(call.routine());
      if (routine == null) {
        follow(call.routine(), 0, null);
      } else {
        code.moveFrame(call.pushed());
        code.assign(Variable.ROOM, Variable.ROOM.minus(Operand.of(call.pushed())));
        payAndJump(call.routine().tally(), loaderOf(routine));
      }
    } else if (ending instanceof Ending.Go go) {
      follow(go.toSwitch(), dirty, following);
    } else if (ending instanceof Ending.ComputedCall call) {
      payAndJump(call.tally(), exits.computed(Operand.of(call.locals()), 0));
    } else if (ending instanceof Ending.Return leave) {
      writeReturn(block, leave);
    } else {
      NavigableMap<Integer, Label> cases = new TreeMap<>();
      for (Block target : block.successors) {
        cases.put(keyOf(target.address, 0), startOf(target));
      }
      writeSwitch(Operand.zero(), cases, exits.computed(Operand.of(block.locals), dirty));
    }
  }

  private void writeReturn(Block block, Ending.Return leave) {
    long before = owed;
    for (Block.Caller caller : block.callers) {
      Label otherwise = new Label();
      Block point = caller.returnPoint();
      code.jumpIf(Condition.differ(Variable.NEXT, Operand.of(point.address)), otherwise);
      Operand hasResult = Operand.of(point.locals > caller.kept() ? 1 : 0);
      code.assign(
          Variable.ROOM,
          Operand.call(
              RuntimeMethod.POP_TO, Operand.of(caller.kept()), hasResult, Variable.SECOND));
      code.jumpIf(Condition.isNegative(Variable.ROOM), otherwise);
      code.moveFrame(-caller.kept() - 1);
      payAndJump(leave.tally(), loaderOf(point));
      owed = before;
      code.place(otherwise);
    }
    Operand address = Operand.of(leave.declined().address());
    code.assign(
        Variable.LOCALS,
        Operand.call(RuntimeMethod.POP, Operand.of(leave.results()), Variable.SECOND, address));
    code.jumpIf(
        Condition.isNegative(Variable.LOCALS), exits.labelFor(leave.declined().plus(owed), 0));
    payAndJump(leave.tally(), onward);
  }

  private void follow(Edge edge, long dirty, @Nullable Block following) {
    Block target = graph.targetOf(edge);
    if (target == null) {
      code.jump(exitBy(edge, dirty));
      owed = 0;
    } else if (!target.equals(following)) {
      payAndJump(edge.tally(), startOf(target));
    } else if (target.predecessors == 1 && !target.isEntry) {
      owed += edge.tally();
    } else {
      code.addToTally(owed + edge.tally());
      owed = 0;
    }
  }

  private void payAndJump(long tally, Label target) {
    code.addToTally(owed + tally);
    code.jump(target);
    owed = 0;
  }

  private Label exitBy(Edge edge, long dirty) {
    return exits.labelFor(
        new Exit(edge.address(), edge.locals(), owed + edge.tally(), edge.jump(), 0), dirty);
  }

  private Label startOf(Block block) {
    return requireNonNull(starts.get(block));
  }

  private Label loaderOf(Block block) {
    return requireNonNull(loaders.get(block));
  }
}

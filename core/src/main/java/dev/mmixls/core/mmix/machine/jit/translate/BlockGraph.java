package dev.mmixls.core.mmix.machine.jit.translate;

import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.machine.jit.runtime.Exit;
import dev.mmixls.core.mmix.machine.jit.runtime.InlinedCall;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The blocks of a plan, and their connections. */
public final class BlockGraph {
  /** A POP tries that many return points; the {@link Exit} finds any other. */
  private static final int MAX_CALLERS = 6;

  private static final int POP_SEARCH = 256;

  /** The most instructions that are executed to no effect, in place of a branch over them. */
  private static final int MAX_SKIPPED = 3;

  private final RegionPlan plan;
  private final JumpProfile profile;
  private final RewrittenCode rewritten;
  private final int firstGlobal;

  /** By {@link #positionOf}. */
  private final NavigableMap<Long, Block> blocks = new TreeMap<>();

  /**
   * For each position to translate, the edge that reaches it with the least rL. Taken in order, few
   * are reached again with a smaller one.
   */
  private final NavigableMap<Long, Edge> pending = new TreeMap<>();

  private final Set<Long> roots = new HashSet<>();
  private final List<Block> calling = new ArrayList<>();

  /** {@code locals} is the present rL. */
  public BlockGraph(RegionPlan plan, JumpProfile profile, RewrittenCode rewritten, int locals) {
    this.plan = plan;
    this.profile = profile;
    this.rewritten = rewritten;
    this.firstGlobal = plan.code.firstGlobal();
    addEntry(plan.start, locals);
    addEntry(plan.routine, profile.localsAt(plan.routine));
    while (!pending.isEmpty()) {
      translate(pending.pollFirstEntry().getValue());
    }
    for (Map.Entry<Long, Block> placed : blocks.entrySet()) {
      placed.getValue().isEntry |= roots.contains(placed.getKey());
      connect(placed.getValue(), placed.getKey());
    }
    for (Block block : blocks.values()) {
      if (block.ending instanceof Ending.Return leave) {
        connectCallers(block, leave);
      }
    }
    for (Block block : blocks.values()) {
      if (block.ending instanceof Ending.Branch branch && branch.takenMask() != null) {
        mask(block, branch);
      }
    }
    RegisterFlow.solve(blocks());
  }

  /** In the order of their addresses, with an inlined routine at its call. */
  public List<Block> blocks() {
    return new ArrayList<>(blocks.values());
  }

  /** The blocks where the region can be entered, by the number of the entry. */
  public List<Block> entries() {
    List<Block> entries = blocks();
    entries.removeIf(block -> !block.isEntry);
    return entries;
  }

  /** The local registers that are kept in JVM variables, as a mask. */
  public long cachedRegisters() {
    long registers = 0;
    for (Block block : blocks.values()) {
      registers |= block.live | block.written;
    }
    return registers;
  }

  /** The most that the region raises rL to. */
  public int mostLocals() {
    int most = 0;
    for (Block block : blocks.values()) {
      for (Statement statement : block.statements) {
        most =
            statement instanceof Statement.MakeRoom claim ? Math.max(most, claim.locals()) : most;
      }
    }
    return most;
  }

  /** Null if the edge leaves the region. */
  public @Nullable Block targetOf(Edge edge) {
    return blocks.get(positionOf(edge));
  }

  private long positionOf(Edge edge) {
    if (edge.address() == Block.GO_SWITCH) {
      return Long.MIN_VALUE;
    }
    InlinedCall call = edge.within();
    long distance = (call == null ? edge.address() : call.site()) - plan.start;
    return (distance << 16) + (call == null ? 0 : 1 + edge.address() - call.routine());
  }

  private void addEntry(long address, int locals) {
    if (locals != JumpProfile.UNSEEN && locals <= firstGlobal) {
      Edge entry = Edge.to(address, locals);
      roots.add(positionOf(entry));
      reach(entry);
    }
  }

  private void reach(Edge edge) {
    Block known = targetOf(edge);
    Edge rival = pending.get(positionOf(edge));
    if ((known == null || edge.locals() < known.locals)
        && (rival == null || edge.locals() < rival.locals())) {
      pending.put(positionOf(edge), edge);
    }
  }

  private void translate(Edge arrival) {
    long address = arrival.address();
    if (address == Block.GO_SWITCH) {
      add(arrival, goSwitch(arrival));
    } else if (arrival.within() != null || plan.has(address)) {
      int[] words = plan.blockAt(arrival);
      BlockBuilder builder = new BlockBuilder(arrival, words.length, plan.code, rewritten);
      Block block = BlockTranslator.translate(builder, plan, words);
      add(arrival, block);
      addReturnPoint(block, words[words.length - 1]);
    } else if (plan.has(address + 4) && plan.mayResumeAfter(address)) {
      addEntry(address + 4, profile.localsAt(address + 4));
    }
  }

  private Block goSwitch(Edge arrival) {
    List<Edge> targets = new ArrayList<>();
    for (long target : plan.goTargets) {
      if (plan.has(target)) {
        targets.add(Edge.to(target, arrival.locals()));
      }
    }
    Block block = new Block(arrival, 0, List.of(), new Ending.Switch(targets));
    block.isEntry = true;
    block.checksBudget = true;
    return block;
  }

  private void add(Edge arrival, Block block) {
    blocks.put(positionOf(arrival), block);
    for (Edge edge : block.edges()) {
      reach(edge);
    }
  }

  private void addReturnPoint(Block block, int lastWord) {
    Mnemonic last = Mnemonic.ofOpcode(lastWord >>> 24);
    boolean isCall = last == Mnemonic.PUSHJ || last == Mnemonic.PUSHGO;
    if (!isCall || block.ending instanceof Ending.Continue) {
      return;
    }
    long point = block.address + 4L * block.length;
    int locals = profile.localsAt(point);
    if (locals == JumpProfile.UNSEEN && block.ending instanceof Ending.Call call) {
      // A recursion is hot long before its first return.
      int results = plan.firstPop(call.routine().address(), POP_SEARCH) >>> 16 & 0xff;
      locals = call.pushed() - 1 + results;
    }
    addEntry(point, locals);
  }

  private void connect(Block block, long position) {
    boolean isCall = block.ending instanceof Ending.Call;
    for (Edge edge : block.edges()) {
      Block target = targetOf(edge);
      if (target != null) {
        // Every cycle has an edge that does not lead forward.
        target.checksBudget |= positionOf(edge) <= position;
        target.isEntry |= isCall || target.checksBudget;
        target.predecessors++;
        if (isCall) {
          calling.add(block);
        } else {
          block.successors.add(target);
        }
      }
    }
  }

  /** A POP is taken to belong to the nearest routine before it that the region calls. */
  private void connectCallers(Block block, Ending.Return leave) {
    long pop = leave.exit().address();
    long routine = -1;
    for (Block caller : calling) {
      long callee = ((Ending.Call) caller.ending).routine().address();
      routine = callee <= pop ? Math.max(routine, callee) : routine;
    }
    for (Block caller : calling) {
      Ending.Call call = (Ending.Call) caller.ending;
      int kept = call.pushed() - 1;
      int locals = Math.min(kept + leave.results(), firstGlobal);
      Block point = targetOf(Edge.to(call.routine().jump() + 4, locals));
      if (call.routine().address() == routine
          && point != null
          && point.locals <= locals
          && block.callers.size() < MAX_CALLERS) {
        block.callers.add(new Block.Caller(point, kept, locals));
        point.isEntry = true;
        point.checksBudget |= point.address <= pop;
      }
    }
  }

  /**
   * Does away with a branch over a little arithmetic, which the processor often guesses wrongly.
   */
  private void mask(Block block, Ending.Branch branch) {
    Block skipped = targetOf(branch.next());
    Block target = targetOf(branch.taken());
    if (skipped != null
        && target != null
        && !skipped.isEntry
        && skipped.predecessors == 1
        && skipped.length <= MAX_SKIPPED
        && target.address == skipped.address + 4L * skipped.length
        && skipped.ending instanceof Ending.Continue onward
        && target.equals(targetOf(onward.next()))
        && skipped.isPlainArithmetic()) {
      block.masked = skipped;
      target.predecessors--;
    }
  }
}

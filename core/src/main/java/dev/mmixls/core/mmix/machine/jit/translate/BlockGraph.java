package dev.mmixls.core.mmix.machine.jit.translate;

import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.machine.jit.runtime.Exit;
import dev.mmixls.core.mmix.machine.state.Registers;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The blocks of a plan, one for each value of rL that can reach each, and their connections. */
public final class BlockGraph {
  /** Beyond this many, the later values of rL are left to a region of their own. */
  private static final int MAX_COPIES = 3;

  /** A POP tries that many return points; the {@link Exit} finds any other. */
  private static final int MAX_CALLERS = 6;

  private static final int POP_SEARCH = 256;

  /** An address where the region can be entered, with the block's rL. */
  public record Entry(long address, Block block) {}

  private final RegionPlan plan;
  private final JumpProfile profile;
  private final RewrittenCode rewritten;
  private final int firstGlobal;

  /** Ordered by rL and then by address, in which order most edges lead forward. */
  private final NavigableMap<Long, Block> blocks = new TreeMap<>();

  private final Map<Long, Integer> copies = new HashMap<>();
  private final Deque<Edge> pending = new ArrayDeque<>();
  private final List<Edge> roots = new ArrayList<>();
  private final List<Block> calling = new ArrayList<>();
  private int room;

  /** {@code size} bounds the instructions of all blocks together, but for the last one. */
  public BlockGraph(
      RegionPlan plan,
      JumpProfile profile,
      RewrittenCode rewritten,
      Registers registers,
      int size) {
    this.plan = plan;
    this.profile = profile;
    this.rewritten = rewritten;
    this.firstGlobal = registers.firstGlobal;
    this.room = size;
    addEntry(plan.start, registers.locals);
    translatePending();
    addEntry(plan.routine, profile.localsAt(plan.routine));
    translatePending();
    for (Edge entry : roots) {
      Block block = targetOf(entry);
      if (block != null) {
        block.isEntry = true;
      }
    }
    for (Block block : blocks.values()) {
      connect(block);
      if (block.ending instanceof Ending.Return leave) {
        connectCallers(block, leave);
      }
    }
    RegisterFlow.solve(blocks());
  }

  public List<Block> blocks() {
    return new ArrayList<>(blocks.values());
  }

  public List<Entry> entries() {
    List<Entry> entries = new ArrayList<>();
    for (Block block : blocks.values()) {
      if (block.address == Block.GO_SWITCH) {
        for (Block target : block.successors) {
          if (!target.isEntry) {
            entries.add(new Entry(target.address, block));
          }
        }
      } else if (block.isEntry) {
        entries.add(new Entry(block.address, block));
      }
    }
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

  /** Null if the edge leaves the region. */
  public @Nullable Block targetOf(Edge edge) {
    return blocks.get(keyOf(edge));
  }

  private static long keyOf(Edge edge) {
    // A plan's addresses and their targets are near enough to differ in their low bits.
    return (long) edge.locals() << 48 | (edge.address() & (1L << 48) - 1);
  }

  private void addEntry(long address, int locals) {
    if (locals != JumpProfile.UNSEEN && locals <= firstGlobal) {
      Edge entry = new Edge(address, locals, 0, Exit.NO_JUMP);
      roots.add(entry);
      pending.addLast(entry);
    }
  }

  private void translatePending() {
    while (!pending.isEmpty()) {
      Edge edge = pending.removeFirst();
      long address = edge.address();
      if (targetOf(edge) != null) {
        continue;
      }
      if (address == Block.GO_SWITCH) {
        add(edge, goSwitch(edge.locals()));
      } else if (!plan.has(address)) {
        if (plan.has(address + 4) && plan.mayResumeAfter(address)) {
          addEntry(address + 4, profile.localsAt(address + 4));
        }
      } else if (room > 0 && copies.getOrDefault(address, 0) < MAX_COPIES) {
        int[] words = plan.blockAt(address);
        Block block =
            BlockTranslator.translate(
                new BlockBuilder(address, words.length, edge.locals(), firstGlobal, rewritten),
                words);
        copies.put(address, copies.getOrDefault(address, 0) + 1);
        room -= words.length;
        add(edge, block);
        addReturnPoint(block, words[words.length - 1]);
      }
    }
  }

  private Block goSwitch(int locals) {
    List<Edge> targets = new ArrayList<>();
    for (long target : plan.goTargets) {
      if (plan.has(target)) {
        targets.add(new Edge(target, locals, 0, Exit.NO_JUMP));
      }
    }
    Block block = new Block(Block.GO_SWITCH, locals, 0, List.of(), new Ending.Switch(targets));
    block.isEntry = true;
    block.checksBudget = true;
    return block;
  }

  private void add(Edge edge, Block block) {
    blocks.put(keyOf(edge), block);
    if (block.ending instanceof Ending.Call) {
      calling.add(block);
    }
    for (Edge onward : block.edges()) {
      // Copies for a higher rL come last, so that they do not crowd out the present loop.
      if (onward.locals() <= block.locals) {
        pending.addFirst(onward);
      } else {
        pending.addLast(onward);
      }
    }
  }

  private void addReturnPoint(Block block, int lastWord) {
    Mnemonic last = Mnemonic.ofOpcode(lastWord >>> 24);
    if (last != Mnemonic.PUSHJ && last != Mnemonic.PUSHGO) {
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

  /** A POP is taken to belong to the nearest routine before it that the region calls. */
  private void connectCallers(Block block, Ending.Return leave) {
    long pop = leave.declined().address();
    long routine = -1;
    for (Block caller : calling) {
      long callee = ((Ending.Call) caller.ending).routine().address();
      routine = callee <= pop ? Math.max(routine, callee) : routine;
    }
    for (Block caller : calling) {
      Ending.Call call = (Ending.Call) caller.ending;
      int kept = call.pushed() - 1;
      long address = call.routine().jump() + 4;
      int locals = Math.min(kept + leave.results(), firstGlobal);
      Block point = targetOf(new Edge(address, locals, 0, Exit.NO_JUMP));
      if (call.routine().address() == routine
          && point != null
          && block.callers.size() < MAX_CALLERS
          && !block.returnsTo(point)) {
        block.callers.add(new Block.Caller(point, kept));
        point.isEntry = true;
        point.checksBudget |= address <= pop;
      }
    }
  }

  private void connect(Block block) {
    for (Edge edge : block.edges()) {
      Block target = targetOf(edge);
      if (target != null) {
        boolean isCall = block.ending instanceof Ending.Call;
        // Every cycle has a jump that does not lead to a higher address, or a computed one.
        target.checksBudget |= edge.jump() != Exit.NO_JUMP && edge.address() <= edge.jump();
        target.isEntry |= isCall || target.checksBudget;
        target.predecessors++;
        if (!isCall) {
          block.successors.add(target);
        }
      }
    }
  }
}

package dev.mmixls.core.mmix.cost;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.cost.Cost;
import dev.mmixls.core.cost.CostModel;
import dev.mmixls.core.cost.FlowEdge;
import dev.mmixls.core.cost.FlowNode;
import dev.mmixls.core.mmix.flow.ControlFlowGraph;
import dev.mmixls.core.mmix.isa.Disassembler;
import dev.mmixls.core.mmix.isa.MmixAnalysis;
import dev.mmixls.core.mmix.isa.MmixCode;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.machine.state.Processor;
import dev.mmixls.core.mmix.mmo.BadObjectFile;
import dev.mmixls.core.mmix.mmo.ObjectFile;
import dev.mmixls.core.model.Machine;
import dev.mmixls.core.model.Statement;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** MMIX's instructions in oops and mems, for MMIXAL and GNU as. */
public final class MmixCostModel implements CostModel {
  private static final int BAD_GUESS = 2;
  private static final int LAST_TRIP_HANDLER = 0x80;

  private final MmixCode code;
  private final ControlFlowGraph flow;
  private final Map<Long, FlowNode> nodes = new LinkedHashMap<>();
  private final Set<Long> entries = new HashSet<>();
  private final Map<Integer, SortedSet<Integer>> skips = new HashMap<>();
  private final MmixAnalysis analysis;

  /** Those fetched so far, so that the words of one statement share one object. */
  private final @Nullable Statement[] statements;

  private @Nullable Map<Long, Integer> loaded;
  private boolean hasAllNodes;

  public MmixCostModel(MmixAnalysis analysis) {
    code = analysis.code();
    flow = new ControlFlowGraph(code);
    this.analysis = analysis;
    statements = new Statement[analysis.statements().size()];
    if (code.entry != null) {
      entries.add(code.entry);
    }
    for (int i = 0; i < code.size; i++) {
      if (flow.isCall(i) && flow.referent[i] != ControlFlowGraph.NONE) {
        entries.add(code.addresses[flow.referent[i]]);
      }
      if (code.has(i, MmixCode.FUNCTION)) {
        entries.add(code.addresses[i]);
      }
    }
  }

  private void addNode(int i) {
    int head = i;
    while (head > 0 && isFiller(head)) {
      head--;
    }
    nodes.put(code.addresses[i], nodeOf(i, head, statementOf(i)));
  }

  private Statement statementOf(int i) {
    Statement statement = statements[code.statements[i]];
    if (statement == null) {
      statement = analysis.statements().get(code.statements[i]);
      statements[code.statements[i]] = statement;
    }
    return statement;
  }

  /** What the loader puts in memory. The lints' code has padding for the words of a far jump. */
  private Map<Long, Integer> loaded() {
    if (loaded == null) {
      try {
        loaded = analysis.hasErrors() ? Map.of() : ObjectFile.read(analysis.objectFile(0)).tetras();
      } catch (BadObjectFile fragment) {
        loaded = Map.of();
      }
    }
    return loaded;
  }

  private boolean isFiller(int i) {
    return i < code.size && code.has(i, MmixCode.FILLER);
  }

  /**
   * {@code head} is the first word of an instruction that the assembler has expanded, or else i.
   */
  private FlowNode nodeOf(int i, int head, Statement statement) {
    long address = code.addresses[i];
    boolean isExpanded = i != head || isFiller(i + 1);
    int word = isExpanded ? loaded().getOrDefault(address, code.words[i]) : code.words[i];
    Mnemonic mnemonic = Mnemonic.ofOpcode(word >>> 24);
    List<FlowEdge> edges;
    if (isExpanded && mnemonic.isBranch()) {
      edges = branch(mnemonic, onTo(address + 4, i), onTo(Disassembler.target(word, address), i));
    } else if (isFiller(i + 1)) {
      edges = List.of(onTo(address + 4, i));
    } else if (isExpanded && mnemonic == Mnemonic.GO) {
      edges = List.of(onTo(code.targetOf(head), i));
    } else {
      edges = flow.isCall(head) ? call(head, address + 4) : edgesOf(i, mnemonic);
    }
    String caveat =
        mnemonic == Mnemonic.GO && !isExpanded
            ? "GO leads to a computed address, and the formulas stop here"
            : "";
    return new FlowNode(address, statement, costOf(mnemonic), edges, caveat);
  }

  private List<FlowEdge> edgesOf(int i, Mnemonic mnemonic) {
    long after = code.addresses[i] + 4;
    boolean isComplete = !code.has(i, MmixCode.INCOMPLETE);
    FlowEdge jump =
        isComplete && (mnemonic.isBranch() || mnemonic == Mnemonic.JMP)
            ? onTo(code.targetOf(i), i)
            : FlowEdge.leaving(FlowEdge.End.ESCAPES);
    if (mnemonic.isBranch()) {
      List<FlowEdge> both =
          branch(mnemonic, isComplete && !flow.continues[i] ? jump : onTo(after, i), jump);
      // The last of some branches that cover all cases is always taken.
      return isComplete && !flow.continues[i] ? both.subList(1, 2) : both;
    }
    return List.of(
        switch (mnemonic) {
          case JMP -> jump;
          case GO -> FlowEdge.leaving(FlowEdge.End.ESCAPES);
          case POP, RESUME -> FlowEdge.leaving(FlowEdge.End.RETURNS);
          case TRAP ->
              isComplete && !flow.continues[i]
                  ? FlowEdge.leaving(FlowEdge.End.HALTS)
                  : onTo(after, i);
          default -> onTo(after, i);
        });
  }

  private static List<FlowEdge> branch(Mnemonic mnemonic, FlowEdge onward, FlowEdge jump) {
    boolean isProbable = mnemonic.opcode() >= Mnemonic.PBN.opcode();
    return List.of(
        onward.when(FlowEdge.Way.NOT_TAKEN, isProbable ? BAD_GUESS : 0),
        jump.when(FlowEdge.Way.TAKEN, isProbable ? 0 : BAD_GUESS));
  }

  /** A call has an edge for each place that the callee's POPs return to. */
  private List<FlowEdge> call(int i, long after) {
    int routine = flow.referent[i];
    boolean isKnown = routine != ControlFlowGraph.NONE;
    long callee = isKnown ? code.addresses[routine] : FlowEdge.UNKNOWN;
    Set<Integer> offsets = isKnown ? skips.computeIfAbsent(routine, this::skipsOf) : Set.of(0);
    if (offsets.isEmpty() || code.has(i, MmixCode.NO_RETURN)) {
      return List.of(FlowEdge.leaving(FlowEdge.End.HALTS).calling(callee));
    }
    return offsets.stream().map(offset -> onTo(after + 4L * offset, i).calling(callee)).toList();
  }

  /** The YZ fields of a routine's POPs. Where it cannot be followed, it is taken to return. */
  private SortedSet<Integer> skipsOf(int routine) {
    SortedSet<Integer> found = new TreeSet<>();
    boolean escapes = false;
    // A BitSet would be as long as the program, for each routine.
    Set<Integer> seen = new HashSet<>();
    Deque<Integer> pending = new ArrayDeque<>(List.of(routine));
    while (!pending.isEmpty()) {
      int i = pending.pop();
      if (i == ControlFlowGraph.NONE || !seen.add(i)) {
        continue;
      }
      if (flow.is(i, Mnemonic.POP)) {
        found.add(flow.yz(i));
      }
      boolean isLast =
          flow.next[i] == ControlFlowGraph.NONE && flow.jump[i] == ControlFlowGraph.NONE;
      if (isLast && flow.isCall(i)) {
        escapes |= flow.maySkip(i) && !code.has(i, MmixCode.NO_RETURN);
      } else {
        escapes |= isLast && !flow.is(i, Mnemonic.POP) && !flow.is(i, Mnemonic.TRAP);
      }
      pending.push(flow.next[i]);
      pending.push(flow.jump[i]);
    }
    if (escapes && found.isEmpty()) {
      found.add(0);
    }
    return found;
  }

  /** A whole program may end by running into a zero, which is {@code TRAP 0,Halt,0}. */
  private FlowEdge onTo(long address, int near) {
    if (flow.isInstruction(flow.at(address, near))) {
      return FlowEdge.to(address);
    }
    if (code.entry == null
        || address != code.addresses[near] + 4
        || loaded().isEmpty()
        || loaded().getOrDefault(address, 0) != 0) {
      return FlowEdge.leaving(FlowEdge.End.ESCAPES);
    }
    nodes.put(
        address,
        new FlowNode(
            address,
            statementOf(near),
            costOf(Mnemonic.TRAP),
            List.of(FlowEdge.leaving(FlowEdge.End.HALTS)),
            ""));
    return FlowEdge.to(address);
  }

  private static Cost costOf(Mnemonic mnemonic) {
    return new Cost(mnemonic.oops(), mnemonic.mems());
  }

  @Override
  public Map<Long, FlowNode> nodes() {
    if (!hasAllNodes) {
      nodes.clear();
      IntStream.range(0, code.size).filter(flow::isInstruction).forEach(this::addNode);
      hasAllNodes = true;
    }
    return Collections.unmodifiableMap(nodes);
  }

  @Override
  public @Nullable FlowNode nodeAt(long address) {
    if (!hasAllNodes && code.size > 0 && !nodes.containsKey(address)) {
      int i = flow.at(address, 0);
      if (flow.isInstruction(i)) {
        addNode(i);
      }
    }
    return nodes.get(address);
  }

  @Override
  public boolean isInstruction(long address) {
    return (code.size > 0 && flow.isInstruction(flow.at(address, 0))) || nodes.containsKey(address);
  }

  @Override
  public Set<Long> entries() {
    return Collections.unmodifiableSet(entries);
  }

  @Override
  public boolean countsMems() {
    return true;
  }

  @Override
  public Supplier<Cost> meterOf(Machine machine) {
    return meter(machine);
  }

  public static Supplier<Cost> meter(Machine machine) {
    Processor processor = requireNonNull(machine.extension(Processor.class));
    return () -> new Cost(processor.oops(), processor.mems);
  }

  @Override
  public boolean isTripHandler(long address) {
    return address >= 0 && address <= LAST_TRIP_HANDLER && address % 16 == 0;
  }
}

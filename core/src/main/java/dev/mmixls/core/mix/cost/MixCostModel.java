package dev.mmixls.core.mix.cost;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.cost.Cost;
import dev.mmixls.core.cost.CostModel;
import dev.mmixls.core.cost.FlowEdge;
import dev.mmixls.core.cost.FlowNode;
import dev.mmixls.core.cost.RoutineGraph;
import dev.mmixls.core.mix.call.MixControl;
import dev.mmixls.core.mix.isa.Image;
import dev.mmixls.core.mix.isa.Instruction;
import dev.mmixls.core.mix.isa.Instructions;
import dev.mmixls.core.mix.isa.MixAnalysis;
import dev.mmixls.core.mix.isa.Opcode;
import dev.mmixls.core.model.Machine;
import dev.mmixls.core.model.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * MIX's instructions in units of time, without the waits for input and output. A call is a jump to
 * a STJ, and a return is a jump whose address a STJ sets.
 */
public final class MixCostModel implements CostModel {
  /** How many words of arguments may follow a call. */
  private static final int MOST_ARGUMENTS = 16;

  private final Image image;
  private final Instructions table;
  private final Map<Long, Statement> statements = new LinkedHashMap<>();
  private final Map<Long, FlowNode> nodes = new LinkedHashMap<>();
  private final Set<Long> exits = new HashSet<>();
  private final Set<Long> readdressed = new HashSet<>();
  private final Set<Long> rewritten = new HashSet<>();

  public MixCostModel(MixAnalysis analysis) {
    image = analysis.image();
    table = Instructions.of(image.variant());
    for (Statement statement : analysis.statements()) {
      for (long address : statement.instructionAddresses()) {
        if (table.decode(wordAt(address)) != null) {
          statements.put(address, statement);
          noteStore(wordAt(address));
        }
      }
    }
    statements.forEach((address, statement) -> nodes.put(address, nodeOf(address, statement)));
    endCallsThatHalt();
  }

  private int wordAt(long address) {
    return image.words().getOrDefault((int) address, 0);
  }

  private void noteStore(int word) {
    int code = Opcode.code(word);
    if (code < Opcode.STORE || code > Opcode.STZ || Opcode.index(word) != 0) {
      return;
    }
    long target = Opcode.address(word);
    if (code == Opcode.STJ) {
      exits.add(target);
    }
    if (Opcode.field(word) / 8 <= 3) {
      readdressed.add(target);
    }
    if (Opcode.field(word) % 8 >= 4) {
      rewritten.add(target);
    }
  }

  private FlowNode nodeOf(long address, Statement statement) {
    int word = wordAt(address);
    Instruction instruction = requireNonNull(table.decode(word));
    int code = Opcode.code(word);
    int field = Opcode.field(word);
    boolean isComputed = Opcode.index(word) != 0 || readdressed.contains(address);
    boolean onlyWaits = code == Opcode.JBUS && !isComputed && Opcode.address(word) == address;
    String caveat = "";
    List<FlowEdge> edges = List.of(onTo(address + 1));
    if (instruction.mnemonic().equals("HLT")) {
      edges = List.of(FlowEdge.leaving(FlowEdge.End.HALTS));
    } else if (instruction.jumps() && !onlyWaits) {
      FlowEdge jump = isComputed ? computedJump(address) : jump(address, instruction);
      edges =
          instruction.isBranch()
              ? List.of(
                  onTo(address + 1).when(FlowEdge.Way.NOT_TAKEN, 0),
                  jump.when(FlowEdge.Way.TAKEN, 0))
              : List.of(jump);
      if (isComputed && !exits.contains(address)) {
        caveat = "the jump leads to a computed address, and the formulas stop here";
      }
    }
    if (rewritten.contains(address)) {
      caveat = "the program changes this instruction, and the formulas take it as it is written";
    } else if (Opcode.index(word) >= Opcode.INDIRECT) {
      caveat = "the formulas leave out the time of indirect addressing";
    }
    int time = image.variant().time(code, field) + (code == Opcode.MOVE ? 2 * field : 0);
    return new FlowNode(address, statement, new Cost(time, 0), edges, caveat);
  }

  private FlowEdge computedJump(long address) {
    return FlowEdge.leaving(exits.contains(address) ? FlowEdge.End.RETURNS : FlowEdge.End.ESCAPES);
  }

  private FlowEdge jump(long address, Instruction instruction) {
    long target = Opcode.address(wordAt(address));
    boolean calls =
        statements.containsKey(target)
            && Opcode.code(wordAt(target)) == Opcode.STJ
            && !instruction.mnemonic().equals("JSJ");
    if (!calls) {
      return onTo(target);
    }
    long after =
        LongStream.rangeClosed(address + 1, address + MOST_ARGUMENTS)
            .filter(statements::containsKey)
            .findFirst()
            .orElse(address + 1);
    return onTo(after).calling(target);
  }

  private FlowEdge onTo(long address) {
    return statements.containsKey(address)
        ? FlowEdge.to(address)
        : FlowEdge.leaving(FlowEdge.End.ESCAPES);
  }

  /** Control does not go on after a call of a routine that can only halt. */
  private void endCallsThatHalt() {
    Map<Long, Boolean> halts = new HashMap<>();
    nodes.replaceAll(
        (address, node) -> {
          List<FlowEdge> edges = new ArrayList<>();
          for (FlowEdge edge : node.edges()) {
            Long callee = edge.callee();
            edges.add(
                callee != null && halts.computeIfAbsent(callee, this::onlyHalts)
                    ? FlowEdge.leaving(FlowEdge.End.HALTS).when(edge.way(), 0).calling(callee)
                    : edge);
          }
          return new FlowNode(
              address, node.statement(), node.cost(), List.copyOf(edges), node.caveat());
        });
  }

  private boolean onlyHalts(long routine) {
    return RoutineGraph.reach(nodes::get, routine, address -> false).stream()
        .flatMap(address -> requireNonNull(nodes.get(address)).edges().stream())
        .allMatch(edge -> edge.continues() || edge.end() == FlowEdge.End.HALTS);
  }

  @Override
  public Map<Long, FlowNode> nodes() {
    return Collections.unmodifiableMap(nodes);
  }

  @Override
  public Set<Long> entries() {
    Set<Long> entries = new HashSet<>(Set.of((long) image.start()));
    nodes.values().stream()
        .flatMap(node -> node.edges().stream())
        .flatMap(edge -> Stream.ofNullable(edge.callee()))
        .forEach(entries::add);
    return entries;
  }

  @Override
  public boolean countsMems() {
    return false;
  }

  @Override
  public Supplier<Cost> meterOf(Machine machine) {
    return meter(machine);
  }

  public static Supplier<Cost> meter(Machine machine) {
    MixControl control = requireNonNull(machine.extension(MixControl.class));
    return () -> new Cost(control.activeTime(), 0);
  }
}

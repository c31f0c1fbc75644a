package dev.mmixls.core.mmix.flow;

import static dev.mmixls.core.mmix.flow.ControlFlowGraph.NONE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mmixls.core.mmix.RandomRoutines;
import dev.mmixls.core.mmix.isa.Effects;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.isa.SpecialRegister;
import dev.mmixls.core.mmix.mmixal.Mmixal;
import dev.mmixls.core.model.Program;
import dev.mmixls.core.text.Source;
import dev.mmixls.core.text.Text;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Holds what spares the lints a pass over the program to a plain search. */
class ShortcutsTest {
  private static final List<Integer> REGISTERS = List.of(0, 1, 2, 3, 4, 70);

  private static LaidOutAnalysis analysisOf(long seed) {
    RandomRoutines program = new RandomRoutines(seed);
    for (int i = 0; i < 8; i++) {
      program.edit();
    }
    return (LaidOutAnalysis)
        Mmixal.LANGUAGE.analyse(Program.of(new Source("a.mms", Text.of(program.text()))), null);
  }

  /** Null where statements may share an address, which ends the lints. */
  private static ControlFlowGraph flowOf(long seed) {
    LaidOutAnalysis analysis = analysisOf(seed);
    return analysis.layout().mayOverlap() ? null : new ControlFlowGraph(analysis.code());
  }

  private static int[] instructionsOf(ControlFlowGraph flow) {
    return flow == null
        ? new int[0]
        : IntStream.range(0, flow.size).filter(flow::isInstruction).toArray();
  }

  private static boolean reaches(
      ControlFlowGraph flow, int start, IntPredicate isGoal, IntPredicate isBarrier) {
    int[] origin = flow.spread(new int[] {start}, isBarrier);
    return isGoal.test(start)
        || (!isBarrier.test(start)
            && IntStream.range(0, flow.size).anyMatch(i -> origin[i] != NONE && isGoal.test(i)));
  }

  @Property(seed = "1", tries = 100)
  void aWriteFoundNearbyIsInTheTable(@ForAll long seed, @ForAll boolean callsClear) {
    ControlFlowGraph flow = flowOf(seed);
    if (flow == null) {
      return;
    }
    Predecessors predecessors = new Predecessors(flow);
    WrittenRegisterTable table = new WrittenRegisterTable(flow, predecessors, callsClear);
    for (int i : instructionsOf(flow)) {
      NearbyWrites nearby = new NearbyWrites(flow, predecessors, callsClear);
      for (int register : REGISTERS) {
        assertThat(!nearby.finds(i, register) || table.has(i, register)).isTrue();
      }
    }
  }

  @Property(seed = "2", tries = 60)
  void aRegisterIsLiveWhereAPathReadsItFirst(@ForAll long seed) {
    ControlFlowGraph flow = flowOf(seed);
    if (flow == null) {
      return;
    }
    Routines routines = new Routines(flow, new Predecessors(flow));
    for (int register : List.of(0, 1, 3)) {
      IntPredicate overwrites =
          i ->
              Effects.written(flow.code.words[i]) == register
                  || (flow.isCall(i) && flow.x(i) <= register)
                  || flow.is(i, Mnemonic.UNSAVE);
      for (int start : instructionsOf(flow)) {
        assertThat(routines.isLive(start, register))
            .isEqualTo(reaches(flow, start, i -> flow.takes(i, register), overwrites));
      }
    }
  }

  @Property(seed = "3", tries = 60)
  void noPopThatLacksItsReturnAddressIsOverlooked(@ForAll long seed) {
    ControlFlowGraph flow = flowOf(seed);
    IntPredicate restores = i -> flow.is(i, Mnemonic.PUT) && flow.x(i) == SpecialRegister.J.code();
    for (int start : instructionsOf(flow)) {
      if (reaches(
          flow,
          start,
          i -> flow.is(i, Mnemonic.POP),
          restores.or(i -> flow.is(i, Mnemonic.UNSAVE)))) {
        assertThat(flow.mayPopByRj(start)).isTrue();
      }
    }
  }

  @Property(seed = "4", tries = 100)
  void noEdgeEntersOrLeavesTheRanges(@ForAll long seed) {
    ControlFlowGraph flow = flowOf(seed);
    if (flow == null || flow.size == 0) {
      return;
    }
    RoutineRanges ranges = new RoutineRanges(flow, new Predecessors(flow));
    for (int item : List.of(flow.size / 2, flow.size / 5, flow.size - 1)) {
      ranges.addAround(item);
      assertThat(ranges.contains(item)).isTrue();
      for (int i : instructionsOf(flow)) {
        for (int to : List.of(flow.next[i], flow.jump[i])) {
          assertThat(to == NONE || ranges.contains(to) == ranges.contains(i)).isTrue();
        }
      }
    }
  }

  @Property(seed = "5", tries = 100)
  void eachByteIsFoundInItsChunk(@ForAll long seed) {
    MemoryLayout memory = analysisOf(seed).layout();
    if (memory.mayOverlap()) {
      return;
    }
    for (MemoryLayout.Chunk near : memory.chunks) {
      for (long address : List.of(near.address() - 1, near.address(), near.end() - 1, near.end())) {
        MemoryLayout.Chunk found = memory.at(address);
        assertThat(found == null ? List.of() : List.of(found.statement()))
            .isEqualTo(
                memory.chunks.stream()
                    .filter(each -> each.address() <= address && address < each.end())
                    .map(MemoryLayout.Chunk::statement)
                    .toList());
      }
    }
  }
}

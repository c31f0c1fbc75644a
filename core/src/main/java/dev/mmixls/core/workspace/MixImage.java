package dev.mmixls.core.workspace;

import dev.mmixls.core.checker.CheckedProgram;
import dev.mmixls.core.checker.Checker;
import dev.mmixls.core.mix.call.MixCallers;
import dev.mmixls.core.mix.checker.MixChecker;
import dev.mmixls.core.mix.isa.Image;
import dev.mmixls.core.mix.isa.Opcode;
import dev.mmixls.core.mix.machine.MixMachine;
import dev.mmixls.core.model.Host;
import dev.mmixls.core.model.Machine;
import dev.mmixls.core.model.Place;
import dev.mmixls.core.model.Refusal;
import dev.mmixls.core.model.SourceMap;
import dev.mmixls.core.runner.RoutineCaller;
import dev.mmixls.core.text.Encoding;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An assembled MIX program, the data cards of its deck, and the files that keep its units. */
record MixImage(Image image, List<String> dataCards, Map<Integer, String> unitFiles)
    implements MachineImage {
  @Override
  public Machine start(List<String> arguments, long maxMemory, Host host) {
    return new MixMachine(image, dataCards, unitFiles, maxMemory, host);
  }

  @Override
  public MachineImage withUnits(List<String> assignments) throws FileProblem {
    Map<Integer, String> files = new HashMap<>();
    for (String assignment : assignments) {
      String[] parts = assignment.split("=", 2);
      if (!assignment.matches("(?s)\\d{1,9}=.+")
          || image.variant().device(Integer.parseInt(parts[0])) == null) {
        throw new FileProblem(
            "cannot use the unit "
                + assignment
                + ": write N=FILE, where N is one of "
                + image.variant().units());
      }
      files.put(Integer.parseInt(parts[0]), parts[1]);
    }
    return new MixImage(image, dataCards, files);
  }

  /** MIX has its own character code, which the units translate. */
  @Override
  public Encoding outputEncoding(Encoding ofSources) {
    return Encoding.UTF_8;
  }

  @Override
  public void dump(Consumer<String> lines) {
    throw new Refusal("A MIX program has no object file to dump.");
  }

  @Override
  public RoutineCaller.Factory callers(CheckedProgram program) {
    return new MixCallers(image, program.symbols(), program.dataAreas());
  }

  @Override
  public Checker.Factory checkers(CheckedProgram program) {
    return (grades, listener) -> new MixChecker(program, image, grades, listener);
  }

  /** A zero word is a NOP, so MIX never halts in empty memory. */
  @Override
  public @Nullable Long unassembledHalt(Machine machine) {
    return null;
  }

  /** The last jump, unless it went to a line of the source, from which execution then fell. */
  @Override
  public @Nullable Long ledTo(long address, Machine machine, SourceMap map) {
    long jump = machine.inspector().read(new Place.Special("rJ")) - 1;
    int word = image.words().getOrDefault((int) jump, 0);
    boolean leftSource = Opcode.index(word) != 0 || map.spanAt(Opcode.address(word)) == null;
    if (leftSource && map.spanAt(jump) != null) {
      return jump;
    }
    return map.entries().floorKey(address);
  }
}

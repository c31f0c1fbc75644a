package dev.mmixls.core.mmix.machine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mmixls.core.mmix.mmo.ObjectFile;
import dev.mmixls.core.model.Host;
import dev.mmixls.core.model.Stop;
import dev.mmixls.core.workspace.SystemHost;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.List;

/** A machine with its output captured. */
final class Simulation {
  final ByteArrayOutputStream out = new ByteArrayOutputStream();
  final ByteArrayOutputStream err = new ByteArrayOutputStream();
  final Host host;
  final MmixMachine machine;

  Simulation(ObjectFile program, Path folder, String input, int warmUpSteps) {
    host =
        new SystemHost(
            folder,
            SystemHost.Reach.INSIDE,
            new ByteArrayInputStream(input.getBytes(UTF_8)),
            out,
            err,
            name -> {});
    machine = new MmixMachine(program, List.of("test"), 16 << 20, host, warmUpSteps);
  }

  /** What {@code run -s} prints, and the exit status. */
  String transcript() {
    assertThat(machine.run(Long.MAX_VALUE)).isEqualTo(Stop.of(Stop.Reason.HALTED));
    return out.toString(UTF_8)
        + String.join("\n", machine.statistics())
        + "\nexit "
        + machine.exitStatus()
        + "\n";
  }
}

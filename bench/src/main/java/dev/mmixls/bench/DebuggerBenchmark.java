package dev.mmixls.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.eclipse.lsp4j.debug.ConfigurationDoneArguments;
import org.eclipse.lsp4j.debug.ContinueArguments;
import org.eclipse.lsp4j.debug.InitializeRequestArguments;
import org.eclipse.lsp4j.debug.PauseArguments;
import org.eclipse.lsp4j.debug.ReverseContinueArguments;
import org.eclipse.lsp4j.debug.SetBreakpointsArguments;
import org.eclipse.lsp4j.debug.Source;
import org.eclipse.lsp4j.debug.SourceBreakpoint;
import org.eclipse.lsp4j.debug.StepBackArguments;
import org.eclipse.lsp4j.debug.StoppedEventArguments;
import org.eclipse.lsp4j.debug.launch.DSPLauncher;
import org.eclipse.lsp4j.debug.services.IDebugProtocolClient;
import org.eclipse.lsp4j.debug.services.IDebugProtocolServer;

/** Continues each workload to a breakpoint on its halt, with history on, and then goes back. */
final class DebuggerBenchmark implements IDebugProtocolClient {
  private final Semaphore stops = new Semaphore(0);

  private DebuggerBenchmark() {}

  static void run() throws Exception {
    double startUp =
        BenchmarkHarness.median(
            5,
            () ->
                BenchmarkHarness.millis(
                    () ->
                        BenchmarkHarness.transcript(
                            BenchmarkHarness.LAUNCHER, "run", "examples/hello.mms")));
    for (Path source : BenchmarkHarness.workloads()) {
      double plain =
          BenchmarkHarness.median(
              3,
              () ->
                  BenchmarkHarness.millis(
                      () ->
                          BenchmarkHarness.transcript(
                              BenchmarkHarness.LAUNCHER, "run", source.toString())));
      new DebuggerBenchmark().debug(source, plain - startUp);
    }
  }

  private void debug(Path program, double plain) throws Exception {
    Process process = BenchmarkHarness.start(BenchmarkHarness.LAUNCHER, "dap");
    var launcher =
        DSPLauncher.createClientLauncher(this, process.getInputStream(), process.getOutputStream());
    var unused = launcher.startListening();
    IDebugProtocolServer adapter = launcher.getRemoteProxy();
    adapter.initialize(new InitializeRequestArguments()).join();
    adapter.launch(Map.of("program", program.toString(), "stopOnEntry", true)).join();
    adapter.setBreakpoints(onHalt(program)).join();
    untilStopped(() -> adapter.configurationDone(new ConfigurationDoneArguments()));
    double forward = untilStopped(() -> adapter.continue_(new ContinueArguments()));
    double back = untilStopped(() -> adapter.stepBack(new StepBackArguments()));
    double rewind = untilStopped(() -> adapter.reverseContinue(new ReverseContinueArguments()));
    double pause =
        BenchmarkHarness.median(
            5,
            () -> {
              adapter.continue_(new ContinueArguments()).join();
              Thread.sleep(15);
              return untilStopped(() -> adapter.pause(new PauseArguments()));
            });
    process.getOutputStream().close();
    BenchmarkHarness.print(
        "%-16s continue at %.2f of the speed of run (%.0f and %.0f ms); step back %.0f ms, to the"
            + " start %.0f ms, pause %.0f ms",
        program.getFileName(), plain / forward, forward, plain, back, rewind, pause);
  }

  private static SetBreakpointsArguments onHalt(Path program) throws IOException {
    SetBreakpointsArguments arguments = new SetBreakpointsArguments();
    arguments.setSource(new Source());
    arguments.getSource().setPath(program.toString());
    arguments.setBreakpoints(new SourceBreakpoint[] {new SourceBreakpoint()});
    String text = Files.readString(program);
    String upToHalt = text.substring(0, text.lastIndexOf("Halt"));
    arguments.getBreakpoints()[0].setLine((int) upToHalt.lines().count());
    return arguments;
  }

  private double untilStopped(Supplier<CompletableFuture<?>> request) throws Exception {
    return BenchmarkHarness.millis(
        () -> {
          request.get().join();
          stops.acquire();
        });
  }

  @Override
  public void stopped(StoppedEventArguments event) {
    stops.release();
  }
}

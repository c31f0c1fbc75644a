package dev.mmixls.dap;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.mmixls.core.debug.Debugger;
import dev.mmixls.core.registers.DebuggedFrames;
import dev.mmixls.core.registers.RegisterView;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.jspecify.annotations.Nullable;

/** The registers for the VS Code extension's machine view, a page of frames at a time. */
final class RegisterRequests {
  static final int PAGE = 20;

  /** Without {@code start}, a level, the page is the one that has the frame. */
  record Arguments(@Nullable Integer frameId, @Nullable Integer start) {}

  private final ProgramController controller;

  RegisterRequests(ProgramController controller) {
    this.controller = controller;
  }

  @JsonRequest("mmixls/registers")
  CompletableFuture<Map<String, Object>> registers(Arguments arguments) {
    Debugger debugger = controller.paused();
    int focus = levelOf(debugger, arguments.frameId());
    int start = arguments.start() == null ? focus - focus % PAGE : arguments.start();
    return completedFuture(
        Map.of("focus", focus, "pageSize", PAGE, "picture", viewOf(debugger).picture(start, PAGE)));
  }

  /** The machine's frame, which is not the editor's where macro calls have frames too. */
  private static int levelOf(Debugger debugger, @Nullable Integer frameId) {
    return requireNonNull(debugger.extension(DebuggedFrames.class))
        .levelOfRow(VariableRequests.levelOf(frameId));
  }

  static RegisterView viewOf(Debugger debugger) {
    return requireNonNull(debugger.extension(RegisterView.class));
  }
}

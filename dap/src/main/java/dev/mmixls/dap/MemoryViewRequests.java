package dev.mmixls.dap;

import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.CompletableFuture.completedFuture;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.LongSerializationPolicy;
import dev.mmixls.core.debug.memory.CellFormat;
import dev.mmixls.core.model.Place;
import dev.mmixls.core.model.Refusal;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.jspecify.annotations.Nullable;

/** The requests of the VS Code extension's memory view. Addresses travel as decimal strings. */
final class MemoryViewRequests {
  /** Each request reads those that it needs. */
  record Arguments(
      @Nullable Integer frameId,
      @Nullable String address,
      @Nullable String expression,
      @Nullable String format,
      boolean isHex,
      int rows) {
    int level() {
      return VariableRequests.levelOf(frameId);
    }

    long location() {
      return DebugClient.address(address, 0);
    }

    CellFormat knownFormat() {
      return Arrays.stream(CellFormat.values())
          .filter(each -> each.name().equals(format))
          .findFirst()
          .orElseThrow(() -> new Refusal("`" + format + "` is not a format of memory."));
    }
  }

  private final ProgramController controller;
  private final DebugClient client;

  MemoryViewRequests(ProgramController controller, DebugClient client) {
    this.controller = controller;
    this.client = client;
  }

  @JsonRequest("mmixls/memoryContents")
  CompletableFuture<JsonElement> contents(Arguments arguments) {
    return answer(controller.memory().contents(arguments.level()));
  }

  @JsonRequest("mmixls/findMemory")
  CompletableFuture<JsonElement> find(Arguments arguments) {
    String expression = arguments.expression();
    return answer(
        expression == null
            ? controller.memory().find(arguments.level(), arguments.location())
            : controller.memory().find(arguments.level(), expression));
  }

  @JsonRequest("mmixls/memoryPage")
  CompletableFuture<JsonElement> page(Arguments arguments) {
    return answer(
        controller
            .memory()
            .page(
                arguments.level(),
                arguments.location(),
                arguments.knownFormat(),
                arguments.isHex(),
                arguments.rows()));
  }

  @JsonRequest("mmixls/storeMemory")
  CompletableFuture<Map<String, Object>> store(Arguments arguments) {
    Place.Cell cell =
        controller
            .memory()
            .store(
                arguments.level(),
                arguments.location(),
                arguments.knownFormat(),
                requireNonNullElse(arguments.expression(), ""));
    client.invalidateVariables();
    client.memoryChanged(
        DebugClient.reference(cell.address()), 0, controller.debugger().frame(0).bytesIn(cell));
    return completedFuture(Map.of());
  }

  private static CompletableFuture<JsonElement> answer(Object body) {
    return completedFuture(
        new GsonBuilder()
            .setLongSerializationPolicy(LongSerializationPolicy.STRING)
            .create()
            .toJsonTree(body));
  }
}

package dev.mmixls.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mmixls.server.WorkScheduler.Lane;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Timeout(60)
class WorkSchedulerTest {
  @ParameterizedTest
  @EnumSource(names = {"FILE", "WORKSPACE"})
  void typingGoesOnDuringLongWorkWhichStopsOnceCancelled(Lane lane) {
    WorkScheduler scheduler = new WorkScheduler();
    CompletableFuture<Void> started = new CompletableFuture<>();
    CompletableFuture<Void> release = new CompletableFuture<>();
    List<String> done = new CopyOnWriteArrayList<>();
    CompletableFuture<Boolean> slow =
        scheduler.answer(
            lane,
            checkpoint -> {
              started.complete(null);
              release.join();
              checkpoint.pass();
              return done.add("the rest");
            });
    started.join();
    scheduler.replace("a.mms", () -> done.add("diagnostics"));
    scheduler.answer(() -> done.add("hover")).join();
    slow.cancel(false);
    release.complete(null);
    scheduler.afterAll().join();
    scheduler.finish();
    assertThat(done).containsExactly("diagnostics", "hover");
  }

  @Test
  void anInternalErrorIsLoggedAndSpoilsNoOtherWork() {
    List<String> logged = new CopyOnWriteArrayList<>();
    Logger log = Logger.getLogger(WorkScheduler.class.getName());
    log.setFilter(record -> !logged.add(record.getThrown().getMessage()));
    WorkScheduler scheduler = new WorkScheduler();
    try {
      scheduler.replace(
          "a.mms",
          () -> {
            throw new IllegalStateException("in diagnostics");
          });
      CompletableFuture<String> failing =
          scheduler.answer(
              () -> {
                throw new StackOverflowError();
              });
      assertThat(scheduler.answer(() -> "hover").join()).isEqualTo("hover");
      assertThat(failing).isCompletedExceptionally();
      assertThat(logged).containsExactly("in diagnostics");
    } finally {
      log.setFilter(null);
      scheduler.finish();
    }
  }
}

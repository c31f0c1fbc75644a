package dev.mmixls.server;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Owns the threads, so that the reader never waits. What someone who types is waiting for has a
 * lane to itself, and the work of the other lanes gives way to it.
 */
final class WorkScheduler {
  private static final int SECONDS_TO_FINISH = 2;

  /** Each lane is one thread, which works in the order of arrival. */
  enum Lane {
    /** Diagnostics, and questions about the place of the cursor. */
    TYPING,
    /** Requests that may read a whole program. */
    FILE,
    /** Requests that may search folders. */
    WORKSPACE
  }

  /** Called between the steps of long work, with no lock held. */
  interface Checkpoint {
    /** Waits for the typing lane, and throws if the request no longer needs an answer. */
    void pass();
  }

  /** A thread whose work comes after that of the typing lane. */
  private static final class BulkThread extends Thread {
    BulkThread(Runnable task) {
      super(task, "mmixls-bulk");
      setDaemon(true);
    }
  }

  private final ExecutorService typing =
      Executors.newSingleThreadExecutor(WorkScheduler::typingThread);
  private final ExecutorService file = Executors.newSingleThreadExecutor(BulkThread::new);
  private final ScheduledExecutorService workspace =
      Executors.newSingleThreadScheduledExecutor(BulkThread::new);
  private final Map<String, Runnable> newest = new ConcurrentHashMap<>();

  /** The tasks that wait or run in the typing lane. Guarded by this. */
  private int typingTasks;

  private static Thread typingThread(Runnable task) {
    Thread thread = new Thread(task, "mmixls-worker");
    thread.setDaemon(true);
    return thread;
  }

  static boolean isBulkThread() {
    return Thread.currentThread() instanceof BulkThread;
  }

  /** For work that takes long, and must hold up nothing else. */
  void inBackground(Runnable task) {
    new BulkThread(task).start();
  }

  void everySecond(Runnable task) {
    var unused =
        workspace.scheduleWithFixedDelay(
            () -> logFailure("the files on disk", task), 1, 1, TimeUnit.SECONDS);
  }

  /** In the typing lane. */
  <T extends @Nullable Object> CompletableFuture<T> answer(Supplier<T> work) {
    return answer(Lane.TYPING, checkpoint -> work.get());
  }

  /** The result is the very future that LSP4J cancels, so cancelled work is skipped or stopped. */
  <T extends @Nullable Object> CompletableFuture<T> answer(
      Lane lane, Function<Checkpoint, T> work) {
    CompletableFuture<T> result = new CompletableFuture<>();
    Checkpoint checkpoint =
        () -> {
          giveWay();
          if (result.isDone()) {
            throw new CancellationException();
          }
        };
    execute(
        lane,
        () -> {
          try {
            checkpoint.pass();
            result.complete(work.apply(checkpoint));
          } catch (RuntimeException | StackOverflowError | OutOfMemoryError failure) {
            result.completeExceptionally(failure);
          }
        });
    return result;
  }

  /** Completes with null after the work that is now waiting in any lane. */
  CompletableFuture<@Nullable Object> afterAll() {
    CompletableFuture<?> files = answer(Lane.FILE, checkpoint -> true);
    return answer(
        Lane.WORKSPACE,
        checkpoint -> {
          files.join();
          return null;
        });
  }

  /** Runs a task in the typing lane, unless another with the same key comes before it starts. */
  void replace(String key, Runnable task) {
    newest.put(key, task);
    execute(
        Lane.TYPING,
        () -> {
          if (newest.remove(key, task)) {
            logFailure(key, task);
          }
        });
  }

  private void execute(Lane lane, Runnable task) {
    switch (lane) {
      case TYPING -> executeWhileOthersWait(task);
      case FILE -> file.execute(task);
      case WORKSPACE -> workspace.execute(task);
    }
  }

  private synchronized void executeWhileOthersWait(Runnable task) {
    typing.execute(
        () -> {
          try {
            task.run();
          } finally {
            endTypingTask();
          }
        });
    typingTasks++;
  }

  /**
   * For the reader's handling of a message. A bulk request that finished before that would have its
   * answer written by the reader.
   */
  void runWhileOthersWait(Runnable task) {
    synchronized (this) {
      typingTasks++;
    }
    try {
      task.run();
    } finally {
      endTypingTask();
    }
  }

  private synchronized void endTypingTask() {
    if (--typingTasks == 0) {
      notifyAll();
    }
  }

  /** Holds a bulk thread until the typing lane is idle. */
  synchronized void giveWay() {
    try {
      while (typingTasks > 0 && isBulkThread()) {
        wait();
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private static void logFailure(String subject, Runnable task) {
    try {
      task.run();
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError failure) {
      Logger.getLogger(WorkScheduler.class.getName())
          .log(Level.SEVERE, "Work on " + subject + " failed", failure);
    }
  }

  /** Gives the work that is waiting a moment to be answered. */
  void finish() {
    List<ExecutorService> lanes = List.of(workspace, file, typing);
    lanes.forEach(ExecutorService::shutdown);
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(SECONDS_TO_FINISH);
    try {
      for (ExecutorService lane : lanes) {
        if (!lane.awaitTermination(deadline - System.nanoTime(), TimeUnit.NANOSECONDS)) {
          lane.shutdownNow();
        }
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}

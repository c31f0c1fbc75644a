package dev.mmixls.core.debug;

import dev.mmixls.core.model.Host;
import dev.mmixls.core.model.Refusal;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * Stands between a machine and its host and keeps each answer. A call that was made before gets the
 * kept answer and has no effect. At the first call that differs, because the user changed
 * something, the rest is forgotten and the files are put back where the program believes they are.
 */
final class RecordingHost implements Host {
  private static final long ANSWER_BYTES = 96;
  private static final int MOST_OUTPUT_KEPT = 1 << 20;

  @SuppressWarnings("ArrayRecordComponent") // Answers are never compared or changed.
  private record Answer(long result, byte @Nullable [] data) {}

  private static final Answer SUCCESS = new Answer(0, null);

  /** A file that the program has open. */
  record Opened(String name, Access access, long position) {}

  /** How far the program has got with its host. */
  record Mark(long calls, int consoleOffset, long printed, Map<Integer, Opened> files) {}

  private final Host host;
  private final ConsoleInput console;

  /** A hash of each call from number {@code first} on. Only answers other than success are kept. */
  private int[] signatures = new int[256];

  private final NavigableMap<Long, Answer> answers = new TreeMap<>();
  private long answerBytes;
  private long first;
  private long recorded;
  private Map<Integer, Opened> filesOfHost = Map.of();

  private long calls;
  private int consoleOffset;
  private long printed;
  private final StringBuilder output = new StringBuilder();
  private Map<Integer, Opened> files = Map.of();

  RecordingHost(Host host, ConsoleInput console) {
    this.host = host;
    this.console = console;
  }

  Mark mark() {
    return new Mark(calls, consoleOffset, printed, files);
  }

  /** A host that starts from here, and has no effect on this one. */
  ScratchHost scratch() {
    return new ScratchHost(host, console, mark());
  }

  /** The standard output so far, with one character for each byte. */
  String printed() {
    if (printed > MOST_OUTPUT_KEPT) {
      throw new Refusal("The program has printed more than the 1 MiB that `output` can hold.");
    }
    return output.toString();
  }

  void rewind(Mark mark) {
    if (calls == recorded) {
      filesOfHost = files;
    }
    calls = mark.calls();
    consoleOffset = mark.consoleOffset();
    printed = mark.printed();
    output.setLength((int) Math.min(printed, MOST_OUTPUT_KEPT));
    files = mark.files();
  }

  void forgetBefore(Mark mark) {
    int from = (int) (mark.calls() - first);
    signatures =
        Arrays.copyOfRange(signatures, from, Math.max(from + 256, (int) (recorded - first)));
    first = mark.calls();
    forget(answers.headMap(first, false));
  }

  long bytes() {
    return 4L * signatures.length + answerBytes;
  }

  @Override
  public long open(int handle, String name, Access access) {
    long result =
        answer(
                Objects.hash("open", handle, name, access.name()),
                () -> new Answer(host.open(handle, name, access), null))
            .result();
    track(handle, result == 0 ? new Opened(name, access, 0) : null);
    return result;
  }

  @Override
  public long reopen(int handle, String name, Access access, long position) {
    return host.reopen(handle, name, access, position);
  }

  @Override
  public long close(int handle) {
    long result =
        answer(Objects.hash("close", handle), () -> new Answer(host.close(handle), null)).result();
    track(handle, null);
    return result;
  }

  @Override
  public byte @Nullable [] read(int handle, int limit, int newlineWidth) {
    if (!files.containsKey(handle)) {
      byte[] typed = console.read(consoleOffset, limit, newlineWidth);
      consoleOffset += typed.length;
      return typed;
    }
    byte[] data =
        answer(
                Objects.hash("read", handle, limit, newlineWidth),
                () -> new Answer(FAILURE, host.read(handle, limit, newlineWidth)))
            .data();
    move(handle, position -> position + (data == null ? 0 : data.length));
    return data;
  }

  @Override
  public long write(int handle, byte[] bytes) {
    if (handle == 1 && !files.containsKey(handle)) {
      printed += bytes.length;
      int kept = Math.min(bytes.length, MOST_OUTPUT_KEPT - output.length());
      output.append(new String(bytes, 0, kept, StandardCharsets.ISO_8859_1));
    }
    CRC32C content = new CRC32C();
    content.update(bytes);
    long result =
        answer((int) content.getValue() + handle, () -> new Answer(host.write(handle, bytes), null))
            .result();
    move(handle, position -> position + bytes.length);
    return result;
  }

  @Override
  public long seek(int handle, long offset) {
    long reached =
        answer(
                Objects.hash("seek", handle, offset),
                () ->
                    new Answer(
                        host.seek(handle, offset) == 0 ? host.position(handle) : FAILURE, null))
            .result();
    move(handle, position -> reached < 0 ? position : reached);
    return Math.min(reached, 0);
  }

  @Override
  public boolean isInputGiven() {
    return host.isInputGiven();
  }

  @Override
  public long position(int handle) {
    return answer(Objects.hash("position", handle), () -> new Answer(host.position(handle), null))
        .result();
  }

  private Answer answer(int signature, Supplier<Answer> call) {
    int index = (int) (calls - first);
    if (calls < recorded && signatures[index] == signature) {
      return answers.getOrDefault(calls++, SUCCESS);
    }
    if (calls < recorded) {
      diverge();
    }
    Answer answer = call.get();
    signatures = index < signatures.length ? signatures : Arrays.copyOf(signatures, 2 * index);
    signatures[index] = signature;
    if (answer.result() != 0 || answer.data() != null) {
      answers.put(calls, answer);
      answerBytes += sizeOf(answer);
    }
    recorded = ++calls;
    return answer;
  }

  private void diverge() {
    forget(answers.tailMap(calls, true));
    filesOfHost.keySet().stream().filter(handle -> !files.containsKey(handle)).forEach(host::close);
    files.forEach(
        (handle, file) -> {
          if (!file.equals(filesOfHost.get(handle))) {
            host.reopen(handle, file.name(), file.access(), file.position());
          }
        });
  }

  private void forget(Map<Long, Answer> part) {
    answerBytes -= part.values().stream().mapToLong(RecordingHost::sizeOf).sum();
    part.clear();
  }

  private static long sizeOf(Answer answer) {
    return ANSWER_BYTES + (answer.data() == null ? 0 : answer.data().length);
  }

  private void move(int handle, LongUnaryOperator change) {
    Opened file = files.get(handle);
    if (file != null) {
      track(handle, new Opened(file.name(), file.access(), change.applyAsLong(file.position())));
    }
  }

  private void track(int handle, @Nullable Opened file) {
    Map<Integer, Opened> changed = new HashMap<>(files);
    changed.compute(handle, (key, old) -> file);
    files = changed;
  }
}

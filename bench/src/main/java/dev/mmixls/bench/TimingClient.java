package dev.mmixls.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/**
 * Talks to a language server, and notes when each message has arrived. It reads only the ends of a
 * message, since parsing megabytes would be timed along with the server.
 */
final class TimingClient {
  private static final int KEPT = 200;

  /** A message, less the middle of a long one. */
  record Arrival(long nanos, String ends) {
    Optional<String> field(String name) {
      return Pattern.compile("\"" + name + "\":\"?(\\w+)")
          .matcher(ends)
          .results()
          .map(match -> match.group(1))
          .findFirst();
    }

    boolean isEmptyOrError() {
      return ends.contains("\"error\":")
          || ends.contains("\"result\":null")
          || ends.contains("\"result\":[]");
    }
  }

  private final Process server = BenchmarkHarness.start(BenchmarkHarness.LAUNCHER, "lsp");
  private final Map<String, CompletableFuture<Arrival>> arrivals = new ConcurrentHashMap<>();
  private int requests;

  TimingClient() throws IOException {
    Thread reader = new Thread(this::read);
    reader.setDaemon(true);
    reader.start();
  }

  /** The parameters are JSON with single quotes, less the outer braces. */
  CompletableFuture<Arrival> request(String method, String params) {
    send("'id':" + ++requests + ",'method':'" + method + "','params':{" + params + "}");
    return arrivalOf("id " + requests);
  }

  void tell(String method, String params) {
    send("'method':'" + method + "','params':{" + params + "}");
  }

  CompletableFuture<Arrival> diagnosticsOf(int version) {
    return arrivalOf("version " + version);
  }

  void close() throws IOException {
    server.getOutputStream().close();
  }

  private CompletableFuture<Arrival> arrivalOf(String key) {
    return arrivals.computeIfAbsent(key, unused -> new CompletableFuture<>());
  }

  private void send(String fields) {
    byte[] body = ("{'jsonrpc':'2.0'," + fields + "}").replace('\'', '"').getBytes(UTF_8);
    try {
      server
          .getOutputStream()
          .write(("Content-Length: " + body.length + "\r\n\r\n").getBytes(UTF_8));
      server.getOutputStream().write(body);
      server.getOutputStream().flush();
    } catch (IOException closed) {
      throw new UncheckedIOException(closed);
    }
  }

  private void read() {
    // One character for each byte, since the header counts bytes.
    try (BufferedReader in =
        new BufferedReader(
            new InputStreamReader(server.getInputStream(), StandardCharsets.ISO_8859_1))) {
      for (String header = in.readLine(); header != null; header = in.readLine()) {
        // A profiler announces itself on standard output.
        if (!header.startsWith("Content-Length")) {
          continue;
        }
        in.readLine();
        Arrival arrival = readBody(in, Integer.parseInt(header.replaceAll("\\D", "")));
        arrival.field("id").ifPresent(id -> arrivalOf("id " + id).complete(arrival));
        arrival.field("version").ifPresent(each -> arrivalOf("version " + each).complete(arrival));
      }
    } catch (IOException broken) {
      throw new UncheckedIOException(broken);
    } finally {
      arrivals.values().forEach(each -> each.cancel(false));
    }
  }

  private static Arrival readBody(BufferedReader in, int length) throws IOException {
    char[] body = new char[length];
    for (int done = 0; done < length; ) {
      int count = in.read(body, done, length - done);
      if (count < 0) {
        throw new IOException("The server stopped inside a message.");
      }
      done += count;
    }
    int kept = Math.min(KEPT, length);
    return new Arrival(
        System.nanoTime(), new String(body, 0, kept) + new String(body, length - kept, kept));
  }
}

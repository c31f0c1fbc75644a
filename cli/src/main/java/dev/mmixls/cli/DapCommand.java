package dev.mmixls.cli;

import dev.mmixls.dap.DebugSession;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description = "Serve the Debug Adapter Protocol on standard input and output, or on a port.")
final class DapCommand implements Callable<Integer> {
  @Option(
      names = "--port",
      paramLabel = "N",
      description = "Serve one session on this loopback port; 0 picks a free one.")
  private @Nullable Integer port;

  private final Terminal terminal;

  DapCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    if (port == null) {
      DebugSession.serve(terminal.in(), terminal.out());
      return 0;
    }
    try (ServerSocket listener = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
      terminal
          .out()
          .println(
              "Listening on "
                  + listener.getInetAddress().getHostAddress()
                  + ":"
                  + listener.getLocalPort());
      terminal.out().flush();
      try (Socket editor = listener.accept()) {
        editor.setTcpNoDelay(true);
        DebugSession.serve(
            editor.getInputStream(), new BufferedOutputStream(editor.getOutputStream()));
      }
      return 0;
    } catch (IOException | IllegalArgumentException failure) {
      terminal.complain("cannot serve on port " + port + ": " + failure.getMessage());
      return Main.UNUSABLE;
    }
  }
}

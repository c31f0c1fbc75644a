package dev.mmixls.dap;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Runs in an editor's terminal, and copies between it and the debug adapter. */
final class TerminalRelay {
  private TerminalRelay() {}

  static String[] command(int port, String secret) {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classPath =
        Pattern.compile(File.pathSeparator)
            .splitAsStream(System.getProperty("java.class.path"))
            .map(entry -> Path.of(entry).toAbsolutePath().toString())
            .collect(Collectors.joining(File.pathSeparator));
    return new String[] {
      java, "-cp", classPath, TerminalRelay.class.getName(), String.valueOf(port), secret
    };
  }

  public static void main(String[] arguments) {
    try (Socket adapter =
        new Socket(InetAddress.getLoopbackAddress(), Integer.parseInt(arguments[0]))) {
      adapter.getOutputStream().write(arguments[1].getBytes(UTF_8));
      Thread typing = new Thread(() -> forwardInput(adapter));
      typing.setDaemon(true);
      typing.start();
      adapter.getInputStream().transferTo(new FileOutputStream(FileDescriptor.out));
    } catch (IOException ended) {
      System.err.println("mmixls: the debug session has ended.");
    }
  }

  private static void forwardInput(Socket adapter) {
    try {
      System.in.transferTo(adapter.getOutputStream());
      adapter.shutdownOutput();
    } catch (IOException ended) {
      // The main thread sees the same and exits.
    }
  }
}

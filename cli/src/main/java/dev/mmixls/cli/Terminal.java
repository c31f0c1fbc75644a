package dev.mmixls.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.Map;

/** The standard streams and the environment of a command. */
record Terminal(InputStream in, PrintStream out, PrintStream err, Map<String, String> environment) {
  static Terminal standard() {
    PrintStream out =
        new PrintStream(
            new BufferedOutputStream(new FileOutputStream(FileDescriptor.out), 1 << 16),
            false,
            UTF_8);
    PrintStream err = new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8);
    // Standard output may carry a protocol, which a library's stray print must not corrupt.
    System.setOut(err);
    return new Terminal(new FileInputStream(FileDescriptor.in), out, err, System.getenv());
  }

  /** Java cannot ask whether one stream is a terminal, so the launcher says which are. */
  boolean isInteractive(PrintStream stream) {
    return environment.getOrDefault("MMIXLS_TERMINALS", "").contains(stream.equals(out) ? "1" : "2")
        && !"dumb".equals(environment.get("TERM"));
  }

  boolean isColoured(PrintStream stream) {
    return isInteractive(stream) && environment.getOrDefault("NO_COLOR", "").isEmpty();
  }

  void complain(String message) {
    out.flush();
    err.println("mmixls: " + printable(message));
  }

  /** A file's control characters must not reach the terminal as commands. */
  static String printable(String text) {
    char[] characters = text.toCharArray();
    for (int i = 0; i < characters.length; i++) {
      if (Character.isISOControl(characters[i]) || changesDirection(characters[i])) {
        characters[i] = '\ufffd';
      }
    }
    return new String(characters);
  }

  /** The marks that reverse the direction of writing can disguise a line. */
  private static boolean changesDirection(char character) {
    return (character >= 0x202a && character <= 0x202e)
        || (character >= 0x2066 && character <= 0x2069);
  }
}

package dev.mmixls.core.text;

/** A text and the name that spans use for it: a path, or the URI of a buffer without a file. */
public record Source(String file, Text text) {
  /** The last part of a file's name, for messages. */
  public static String shortName(String file) {
    return file.substring(Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1);
  }
}

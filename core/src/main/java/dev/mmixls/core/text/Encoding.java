package dev.mmixls.core.text;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;

/** How a file stores its characters, which decides the bytes that its strings assemble to. */
public enum Encoding {
  UTF_8,
  UTF_16LE,
  UTF_16BE,
  /** Stands for every one-byte code page, since it maps all 256 bytes there and back. */
  WINDOWS_1252;

  private static final int SAMPLE_BYTES = 512;

  public static Encoding detect(byte[] bytes) {
    if (bytes.length >= 2 && bytes[0] == (byte) 0xff && bytes[1] == (byte) 0xfe) {
      return UTF_16LE;
    }
    if (bytes.length >= 2 && bytes[0] == (byte) 0xfe && bytes[1] == (byte) 0xff) {
      return UTF_16BE;
    }
    if (looksLikeUtf16(bytes, 1)) {
      return UTF_16LE;
    }
    if (looksLikeUtf16(bytes, 0)) {
      return UTF_16BE;
    }
    return isUtf8(bytes) ? UTF_8 : WINDOWS_1252;
  }

  private static boolean isUtf8(byte[] bytes) {
    CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer discarded = CharBuffer.allocate(4096);
    CoderResult result;
    do {
      result = decoder.decode(in, discarded.clear(), true);
    } while (result.isOverflow());
    return !result.isError();
  }

  /** Without a byte-order mark, UTF-16 shows as ASCII with every other byte zero. */
  private static boolean looksLikeUtf16(byte[] bytes, int highByte) {
    int units = Math.min(bytes.length, SAMPLE_BYTES) / 2;
    int ascii = 0;
    for (int unit = 0; unit < units; unit++) {
      if (bytes[2 * unit + highByte] == 0 && bytes[2 * unit + 1 - highByte] != 0) {
        ascii++;
      }
    }
    return 2 * ascii > units;
  }

  public String decode(byte[] bytes) {
    return switch (this) {
      case UTF_8 -> new String(bytes, StandardCharsets.UTF_8);
      // An odd last byte is a Ctrl-Z that DOS tools have added.
      case UTF_16LE -> new String(bytes, 0, bytes.length & -2, StandardCharsets.UTF_16LE);
      case UTF_16BE -> new String(bytes, 0, bytes.length & -2, StandardCharsets.UTF_16BE);
      case WINDOWS_1252 -> Windows1252.decode(bytes);
    };
  }

  /** The bytes an assembler sees for these characters. UTF-16 is assembled as UTF-8. */
  public byte[] assembledBytes(String characters) {
    return this == WINDOWS_1252
        ? Windows1252.encode(characters)
        : characters.getBytes(StandardCharsets.UTF_8);
  }

  /** The {@link #assembledBytes} as a string with a character for each. */
  public String toByteString(String characters) {
    return new String(assembledBytes(characters), StandardCharsets.ISO_8859_1);
  }

  public String fromByteString(String bytes) {
    return decodeAssembled(bytes.getBytes(StandardCharsets.ISO_8859_1));
  }

  /** Undoes {@link #assembledBytes}. */
  public String decodeAssembled(byte[] bytes) {
    return (this == WINDOWS_1252 ? this : UTF_8).decode(bytes);
  }

  byte[] encode(String characters) {
    return switch (this) {
      case UTF_16LE -> characters.getBytes(StandardCharsets.UTF_16LE);
      case UTF_16BE -> characters.getBytes(StandardCharsets.UTF_16BE);
      default -> assembledBytes(characters);
    };
  }
}

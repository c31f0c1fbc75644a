package dev.mmixls.core.mmix.mmo;

import org.jspecify.annotations.Nullable;

/** The loader instructions. Each is a tetrabyte: the escape byte, the lopcode, then Y and Z. */
enum Lopcode {
  QUOTE(0),
  LOC(1),
  SKIP(2),
  FIXO(3),
  FIXR(4),
  FIXRX(5),
  FILE(6),
  LINE(7),
  SPEC(8),
  PRE(9),
  POST(10),
  STAB(11),
  END(12);

  static final int ESCAPE = 0x98;
  static final int MAX_OPERAND = 0xffff;
  static final int FORMAT_VERSION = 1;

  private final int code;

  Lopcode(int code) {
    this.code = code;
  }

  /** The lopcode of a tetrabyte that starts with the escape byte, if it has one. */
  static @Nullable Lopcode of(int word) {
    for (Lopcode lopcode : values()) {
      if (lopcode.code == (word >>> 16 & 0xff)) {
        return lopcode;
      }
    }
    return null;
  }

  int with(int yz) {
    return ESCAPE << 24 | code << 16 | (yz & MAX_OPERAND);
  }

  int with(int y, int z) {
    return with((y & 0xff) << 8 | (z & 0xff));
  }
}

package dev.mmixls.core.mmix.mmo;

import dev.mmixls.core.mmix.isa.Mmix;

/** An object file is cut short or corrupt. */
public final class BadObjectFile extends Exception {
  private static final long serialVersionUID = 1;

  BadObjectFile(int offset, String reason) {
    super("at byte offset " + offset + " (" + Mmix.hex(offset) + "), " + reason);
  }
}

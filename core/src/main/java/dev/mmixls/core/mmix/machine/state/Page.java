package dev.mmixls.core.mmix.machine.state;

import org.jspecify.annotations.Nullable;

/** One page of memory, with the reasons for which its tetrabytes are guarded. */
final class Page {
  final long number;

  /** Null until the page is written. */
  long @Nullable [] octas;

  /** One entry for each tetrabyte; null if none is guarded. */
  byte @Nullable [] guards;

  /** Every reason that one of its tetrabytes may have. */
  int reasons;

  /** The undo log that is known to have this page's old content. */
  int loggedIn;

  Page(long number) {
    this.number = number;
  }

  void guard(long address, int reason) {
    if (guards == null) {
      guards = new byte[Memory.PAGE_TETRAS];
    }
    guards[Memory.tetraIndex(address)] |= (byte) reason;
    reasons |= reason;
  }

  void unguard(long address, int reason) {
    if (guards != null) {
      guards[Memory.tetraIndex(address)] &= (byte) ~reason;
    }
  }

  void unguardAll(int reason) {
    reasons &= ~reason;
    if (reasons == 0) {
      guards = null;
    }
    for (int i = 0; guards != null && i < guards.length; i++) {
      guards[i] &= (byte) ~reason;
    }
  }

  boolean isGuarded(long address, int size, int reason) {
    if (guards == null) {
      return false;
    }
    int index = Memory.tetraIndex(address);
    return ((size == 8 ? guards[index & -2] | guards[index | 1] : guards[index]) & reason) != 0;
  }
}

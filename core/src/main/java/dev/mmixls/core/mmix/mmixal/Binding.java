package dev.mmixls.core.mmix.mmixal;

import dev.mmixls.core.model.Value;

/** What a name means from a statement on. A predefined symbol and a local label have serial 0. */
record Binding(int statement, FullName name, State state, int serial, Value value)
    implements Dated {
  enum State {
    /** It has a serial number but no value yet. */
    MENTIONED,
    /** Its predefined value has been used. */
    PREDEFINED,
    DEFINED
  }

  boolean isDefined() {
    return state == State.DEFINED;
  }
}

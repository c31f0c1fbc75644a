package dev.mmixls.core.registers;

/** Pictures a paused machine's registers, with what has changed since the last stop. */
public interface RegisterView {
  /** A machine offers this as an extension. */
  interface Factory {
    RegisterView viewOf(DebuggedFrames frames);
  }

  /** Its fields are sent to the machine view as they are. */
  interface Picture {
    /** The same for a console. */
    String text();
  }

  /** Notes the present state, as the one that later pictures are compared with. */
  void remember();

  /**
   * Pictures a page of frames.
   *
   * @param start the level of the first frame wanted, 0 being the innermost; it is clamped
   * @param count the most frames wanted
   */
  Picture picture(int start, int count);
}

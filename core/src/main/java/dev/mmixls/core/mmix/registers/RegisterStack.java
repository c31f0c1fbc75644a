package dev.mmixls.core.mmix.registers;

import dev.mmixls.core.registers.RegisterView;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A page of the register stack. Every list runs from the top down, so the frames' cells in order
 * are neighbouring octabytes of one stack.
 *
 * @param machine tells the view which picture this is
 * @param specials rL, rG, rO, rS and rJ
 * @param marginal the range from rL up to rG, in words
 * @param spilling what is in memory, in words
 * @param last how the last step renumbered, if it was a single push or pop
 * @param next how the next instruction will
 */
public record RegisterStack(
    String machine,
    List<Cell> specials,
    List<Cell> globals,
    String marginal,
    String spilling,
    @Nullable String last,
    @Nullable String next,
    int frameCount,
    List<Frame> frames)
    implements RegisterView.Picture {

  /**
   * One call that is under way.
   *
   * @param level 0 for the innermost
   * @param isNew whether it is deeper than the stack was at the last stop
   * @param hole where its call's main result will go; null in the innermost frame
   * @param saved the contexts that SAVE has stored in this frame, which lie below its locals
   * @param notes what else a reader must know, such as that a trip is being handled
   */
  public record Frame(
      int level,
      String routine,
      @Nullable Integer line,
      boolean isNew,
      @Nullable Cell hole,
      List<Cell> locals,
      List<Saved> saved,
      List<String> notes) {}

  /** A context in memory: a sentence on the whole, and the local registers in it. */
  public record Saved(String summary, List<Cell> locals) {}

  /**
   * One register.
   *
   * @param register its number in its own frame, as {@code $3}, or its special name
   * @param pointer the address that it holds, if it is taken for one
   * @param spilledTo its address, if it is in memory and no longer in the ring
   * @param inCaller the caller's number and names for the same octabyte of the stack
   * @param change what it was at the last stop, in words; null if it is as it was
   * @param next what the coming push or pop makes of it
   */
  public record Cell(
      String register,
      String names,
      String value,
      boolean isZero,
      @Nullable String pointer,
      @Nullable String spilledTo,
      @Nullable String inCaller,
      @Nullable String change,
      @Nullable String next) {}

  @Override
  public String text() {
    return RegisterStackText.of(this);
  }
}

package dev.mmixls.core.mmix.gnu.expand;

/** Ends an analysis whose errors would fill the heap. Those found so far are kept. */
public final class TooManyErrors extends RuntimeException {

  private static final long serialVersionUID = 1;

  TooManyErrors() {
    super(null, null, false, false);
  }
}

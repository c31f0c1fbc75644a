package dev.mmixls.core.mix.machine;

/** A fatal error. It is raised before the instruction has changed anything. */
final class Fault extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** As the manual of UT-MIX names it. */
  final String kind;

  Fault(String kind, String reason) {
    super(kind + ": " + reason, null, false, false);
    this.kind = kind;
  }
}

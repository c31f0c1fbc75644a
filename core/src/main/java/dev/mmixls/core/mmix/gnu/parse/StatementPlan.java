package dev.mmixls.core.mmix.gnu.parse;

import dev.mmixls.core.model.Operation;
import org.jspecify.annotations.Nullable;

/**
 * What a faultless statement does wherever it stands, worked out once when its line is parsed. The
 * phases follow a plan without making a statement or reading its expressions, and go back to those
 * when they meet anything unusual. A plan assumes that no PREFIX is in force.
 */
public final class StatementPlan {

  /** The sorts of statement that compilers write by the thousand. */
  public enum Kind {
    /** A label alone, or a remark such as {@code .loc}. */
    EMPTY,
    /** An instruction without names, whose word is complete. */
    INSTRUCTION,
    /** GET or PUT. The word is complete unless the program redefines the special register. */
    SPECIAL_ACCESS,
    /** An instruction whose word lacks the relative address of the reference. */
    RELATIVE,
    /** An instruction whose word lacks the base and offset of the reference. */
    BASED,
    /** Finished instructions of the run-time library, whose words are the bytes. */
    CODE,
    /** Data without names. */
    DATA,
    /** One item of data, which is the value of the reference. */
    DATA_REFERENCE,
    /** The same, as {@code .uleb128} or {@code .sleb128}. */
    LEB_REFERENCE,
    /** {@code .p2align}, which pads to the boundary. */
    ALIGN,
    /**
     * {@code LOC @+(n-@)&(n-1)}, which pads the offset in the section to a multiple of the size.
     */
    ROUND,
    /** {@code LOC @+n}. */
    SKIP,
    /** {@code .global} with one name. */
    EXPORT,
    SECTION
  }

  /** An operand whose value is {@code name - origin + addend}. */
  public record Reference(QualifiedName name, @Nullable QualifiedName origin, long addend) {

    public boolean isBareName() {
      return origin == null && addend == 0;
    }
  }

  public final Kind kind;
  public final @Nullable Operation operation;
  public final @Nullable QualifiedName label;

  /** As in the first pass's placement of the statement. */
  public final int boundary;

  public final int size;
  public final int word;

  /** Repeated to fill the size; null if that is all zero. */
  public final byte @Nullable [] bytes;

  public final @Nullable Reference reference;
  public final @Nullable SectionChoice section;

  private StatementPlan(Builder builder, Kind kind) {
    this.kind = kind;
    operation = builder.operation;
    label = builder.label;
    boundary = builder.boundary;
    size = builder.size;
    word = builder.word;
    bytes = builder.bytes;
    reference = builder.reference;
    section = builder.section;
  }

  public boolean isPadding() {
    return kind == Kind.ALIGN || kind == Kind.ROUND;
  }

  /** Collects the parts that a kind has. */
  public static final class Builder {

    private final @Nullable Operation operation;
    private final @Nullable QualifiedName label;
    private int boundary = 1;
    private int size;
    private int word;
    private byte @Nullable [] bytes;
    private @Nullable Reference reference;
    private @Nullable SectionChoice section;

    public Builder(@Nullable Operation operation, @Nullable QualifiedName label) {
      this.operation = operation;
      this.label = label;
    }

    public Builder extent(int boundary, int size) {
      this.boundary = boundary;
      this.size = size;
      return this;
    }

    public Builder word(int word) {
      this.word = word;
      return extent(4, 4);
    }

    public Builder bytes(byte @Nullable [] bytes) {
      this.bytes = bytes;
      return this;
    }

    public Builder reference(Reference reference) {
      this.reference = reference;
      return this;
    }

    public Builder section(SectionChoice section) {
      this.section = section;
      return this;
    }

    public StatementPlan build(Kind kind) {
      return new StatementPlan(this, kind);
    }
  }
}

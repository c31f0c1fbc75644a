package dev.mmixls.core.mmix.isa;

import static dev.mmixls.core.mmix.isa.Slot.XYZ_ANY;
import static dev.mmixls.core.mmix.isa.Slot.XYZ_NUMBER;
import static dev.mmixls.core.mmix.isa.Slot.XYZ_REGISTER;
import static dev.mmixls.core.mmix.isa.Slot.XYZ_TARGET;
import static dev.mmixls.core.mmix.isa.Slot.X_ANY;
import static dev.mmixls.core.mmix.isa.Slot.X_BYTE;
import static dev.mmixls.core.mmix.isa.Slot.X_HOLE;
import static dev.mmixls.core.mmix.isa.Slot.X_REGISTER;
import static dev.mmixls.core.mmix.isa.Slot.X_SPECIAL;
import static dev.mmixls.core.mmix.isa.Slot.YZ_ADDRESS;
import static dev.mmixls.core.mmix.isa.Slot.YZ_NUMBER;
import static dev.mmixls.core.mmix.isa.Slot.YZ_OR_IMMEDIATE;
import static dev.mmixls.core.mmix.isa.Slot.YZ_REGISTER;
import static dev.mmixls.core.mmix.isa.Slot.YZ_SOURCE;
import static dev.mmixls.core.mmix.isa.Slot.YZ_SPECIAL;
import static dev.mmixls.core.mmix.isa.Slot.YZ_TARGET;
import static dev.mmixls.core.mmix.isa.Slot.Y_ANY;
import static dev.mmixls.core.mmix.isa.Slot.Y_BYTE;
import static dev.mmixls.core.mmix.isa.Slot.Y_REGISTER;
import static dev.mmixls.core.mmix.isa.Slot.Y_ROUNDING;
import static dev.mmixls.core.mmix.isa.Slot.Z_ANY;
import static dev.mmixls.core.mmix.isa.Slot.Z_OR_IMMEDIATE;
import static dev.mmixls.core.mmix.isa.Slot.Z_REGISTER;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The operand lists that a family of instructions accepts. The first is the machine's own. */
@SuppressWarnings("ImmutableEnumChecker") // The lists are unmodifiable.
public enum Form {
  FLOAT(List.of(List.of(X_REGISTER, Y_REGISTER, Z_REGISTER))),
  ARITHMETIC(List.of(List.of(X_REGISTER, Y_REGISTER, Z_OR_IMMEDIATE))),
  ROUNDED(List.of(List.of(X_REGISTER, Y_ROUNDING, Z_REGISTER), List.of(X_REGISTER, Z_REGISTER))),
  CONVERT(
      List.of(
          List.of(X_REGISTER, Y_ROUNDING, Z_OR_IMMEDIATE), List.of(X_REGISTER, Z_OR_IMMEDIATE))),
  NEGATE(List.of(List.of(X_REGISTER, Y_BYTE, Z_OR_IMMEDIATE), List.of(X_REGISTER, Z_OR_IMMEDIATE))),
  MEMORY(addressing(X_REGISTER)),
  MEMORY_BYTE(addressing(X_BYTE)),
  MEMORY_CALL(addressing(X_HOLE)),
  WYDE(List.of(List.of(X_REGISTER, YZ_NUMBER))),
  RELATIVE(List.of(List.of(X_REGISTER, YZ_TARGET))),
  RELATIVE_CALL(List.of(List.of(X_HOLE, YZ_TARGET))),
  JUMP(List.of(List.of(XYZ_TARGET))),
  GET(List.of(List.of(X_REGISTER, YZ_SPECIAL))),
  PUT(List.of(List.of(X_SPECIAL, YZ_OR_IMMEDIATE))),
  POP(List.of(List.of(X_BYTE, YZ_NUMBER), List.of(XYZ_NUMBER))),
  UNSAVE(List.of(List.of(XYZ_REGISTER), List.of(X_BYTE, YZ_REGISTER))),
  NUMBER(List.of(List.of(XYZ_NUMBER))),
  FREE(List.of(List.of(X_ANY, Y_ANY, Z_ANY), List.of(X_ANY, Z_ANY), List.of(XYZ_ANY))),
  SET(List.of(List.of(X_REGISTER, YZ_SOURCE)));

  private final List<List<Slot>> shapes;

  Form(List<List<Slot>> shapes) {
    this.shapes = shapes;
  }

  private static List<List<Slot>> addressing(Slot x) {
    return List.of(List.of(x, Y_REGISTER, Z_OR_IMMEDIATE), List.of(x, YZ_ADDRESS));
  }

  public boolean takesAddress() {
    return this == MEMORY || this == MEMORY_BYTE || this == MEMORY_CALL;
  }

  public boolean takesTarget() {
    return this == RELATIVE || this == RELATIVE_CALL || this == JUMP;
  }

  public List<List<Slot>> shapes() {
    return shapes;
  }

  /** The slots for that many operands, or null if the count is wrong. */
  public @Nullable List<Slot> shape(int operands) {
    for (int i = 0; i < shapes.size(); i++) {
      if (shapes.get(i).size() == operands) {
        return shapes.get(i);
      }
    }
    return null;
  }

  /**
   * What the opcode after a mnemonic's own adds to its name: I, B, or nothing if it has just one.
   */
  String variantSuffix() {
    List<Slot> slots = shapes.get(0);
    return switch (slots.get(slots.size() - 1).takes()) {
      case REGISTER_OR_IMMEDIATE -> "I";
      case TARGET -> "B";
      default -> "";
    };
  }
}

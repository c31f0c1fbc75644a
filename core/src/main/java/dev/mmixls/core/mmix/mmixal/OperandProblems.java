package dev.mmixls.core.mmix.mmixal;

import dev.mmixls.core.mmix.isa.Form;
import dev.mmixls.core.mmix.isa.Mmix;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.isa.Slot;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Operation;
import dev.mmixls.core.model.Value;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.Problem;
import org.jspecify.annotations.Nullable;

/** Words the ways in which a value does not suit its place. */
final class OperandProblems {
  private OperandProblems() {}

  static Problem needsRegister(Operation operation, Expr operand, Value value) {
    String remedy =
        value.bits() >>> 8 == 0
            ? "If `$"
                + value.bits()
                + "` is meant, write that; otherwise put the number in a register first."
            : "Put the number in a register first.";
    return new Problem(
        Code.REGISTER_EXPECTED,
        operand,
        "`"
            + operation.mnemonic()
            + "` needs a register here, and takes this number for `$"
            + (value.bits() & 0xff)
            + "`. "
            + remedy);
  }

  static Problem needsNumber(Operation operation, Expr operand, Value value, @Nullable Slot slot) {
    String wanted = "a number";
    String remedy = "";
    if (slot != null && slot.takes() == Slot.Takes.TARGET) {
      wanted = "a label";
      remedy = " To jump to an address in a register, use `GO` or `PUSHGO`.";
    } else if (slot == Slot.X_SPECIAL || slot == Slot.YZ_SPECIAL) {
      wanted = "a special register, such as `rJ`,";
    }
    return new Problem(
        Code.NUMBER_EXPECTED,
        operand,
        "`"
            + operation.mnemonic()
            + "` needs "
            + wanted
            + " here, not a register. It uses the number "
            + value.bits()
            + ", not what `$"
            + value.bits()
            + "` holds."
            + remedy);
  }

  static Problem tooBig(Operation operation, Expr operand, Value value, int bytes) {
    long max = (1L << (8 * bytes)) - 1;
    long bits = value.bits();
    String shown = value.isAddress() ? Mmix.hex(bits) : String.valueOf(bits);
    return new Problem(
        Code.OUT_OF_RANGE,
        operand,
        shown
            + " is not in the range 0 to "
            + max
            + ", so it is assembled as "
            + (bits & max)
            + "."
            + remedy(operation, value, max));
  }

  private static String remedy(Operation operation, Value value, long max) {
    if (!(operation instanceof Mnemonic mnemonic)) {
      return operation == Directive.BSPEC
          ? ""
          : value.bits() < 0
              ? " If that is meant, add `&" + Mmix.hex(max) + "`."
              : " Use a wider directive, such as `OCTA`.";
    }
    if (mnemonic == Mnemonic.SET) {
      return value.isAddress()
          ? " Load an address with `LDA` or `GETA`."
          : value.bits() < 0
              ? " Load a negative number with `NEG`."
              : " Build a large number with `SETH`, `ORMH`, `ORML` and `ORL`, or keep it in a"
                  + " `GREG`.";
    }
    if (value.bits() < 0 && (mnemonic == Mnemonic.ADD || mnemonic == Mnemonic.ADDU)) {
      return " Subtract the positive number instead.";
    }
    return mnemonic.form() == Form.ARITHMETIC || mnemonic.form() == Form.MEMORY
        ? " Put the number in a register first."
        : "";
  }

  static Problem noSuchRegister(Expr operand, Value value) {
    return new Problem(
        Code.OUT_OF_RANGE,
        operand,
        "There is no register `$"
            + value.bits()
            + "`, so `$"
            + (value.bits() & 0xff)
            + "` is used. Registers run from `$0` to `$255`.");
  }

  static Problem unaligned(Expr place, long target) {
    return new Problem(
        Code.UNALIGNED_TARGET,
        place,
        "A relative address must be a multiple of 4, so "
            + Mmix.hex(target)
            + " is reached as "
            + Mmix.hex(target & -4)
            + ". Put `LOC (@+3)&-4` before the target.");
  }

  static Problem tooFar(Operation operation, Expr operand, Slot slot, long target, long from) {
    String remedy =
        operation == Mnemonic.GETA
            ? "Use `LDA` with a base address."
            : operation == Mnemonic.PUSHJ
                ? "Use `PUSHGO`."
                : operation == Mnemonic.JMP ? "Use `GO`." : "Branch to a nearby `JMP` or `GO`.";
    return new Problem(
        Code.TARGET_TOO_FAR,
        operand,
        Mmix.hex(target)
            + " is too far from "
            + Mmix.hex(from)
            + ": `"
            + operation.mnemonic()
            + "` reaches "
            + (slot.max() + 1)
            + " instructions back and "
            + slot.max()
            + " forward. "
            + remedy);
  }
}

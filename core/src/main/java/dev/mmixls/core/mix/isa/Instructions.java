package dev.mmixls.core.mix.isa;

import static dev.mmixls.core.mix.isa.Instruction.Kind.BLOCK;
import static dev.mmixls.core.mix.isa.Instruction.Kind.FIELD;
import static dev.mmixls.core.mix.isa.Instruction.Kind.JUMP;
import static dev.mmixls.core.mix.isa.Instruction.Kind.NUMBER;
import static dev.mmixls.core.mix.isa.Instruction.Kind.PLAIN;
import static dev.mmixls.core.mix.isa.Instruction.Kind.UNIT;
import static dev.mmixls.core.mix.isa.Instruction.Kind.WORD;

import dev.mmixls.core.model.Statement;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The instruction table of one machine. M is the address after indexing, and V the field F of the
 * word at M.
 */
public final class Instructions {
  /** The names of the registers of a family, by the low three bits of C. */
  public static final List<String> REGISTERS =
      List.of("rA", "rI1", "rI2", "rI3", "rI4", "rI5", "rI6", "rX");

  /** Each is made when it is first needed. */
  private static final Map<Variant, Instructions> TABLES = new ConcurrentHashMap<>();

  private final Variant variant;
  private final Map<String, Instruction> byName = new LinkedHashMap<>();
  private final Map<Integer, Instruction> byEncoding = new HashMap<>();

  public static Instructions of(Variant variant) {
    return TABLES.computeIfAbsent(variant, Instructions::new);
  }

  private Instructions(Variant variant) {
    this.variant = variant;
    List.of(0, 7, 1, 2, 3, 4, 5, 6).forEach(this::addFamily);
    addArithmetic();
    addSpecials();
    addShifts();
    addJumps();
    addInputAndOutput();
    if (variant == Variant.KNUTH) {
      addFloatingPoint();
    }
  }

  public Map<String, Instruction> byName() {
    return Collections.unmodifiableMap(byName);
  }

  /** Null if the C and F fields of a word make no instruction. */
  public @Nullable Instruction decode(int word) {
    Instruction exact = byEncoding.get(word & Word.TWO_BYTES);
    if (exact != null) {
      return exact;
    }
    Instruction general = byEncoding.get(-1 - Opcode.code(word));
    boolean suits =
        general != null
            && (general.kind() != Instruction.Kind.FIELD || Word.isField(Opcode.field(word)));
    return suits ? general : null;
  }

  private static String addressPart(int word, Instruction instruction, LongFunction<String> names) {
    int address = Opcode.address(word);
    if (address == 0 && (word & Word.SIGN) != 0) {
      return "-0";
    }
    return instruction.addressesMemory() ? names.apply(address) : String.valueOf(address);
  }

  private static String indexPart(int index) {
    if (index == 0) {
      return "";
    }
    return index < 8 ? "," + index : "," + index / 8 + ":" + index % 8;
  }

  private static String fieldPart(int field, Instruction instruction) {
    if (field == instruction.field() && instruction.kind() != Instruction.Kind.UNIT) {
      return "";
    }
    return instruction.kind() == Instruction.Kind.FIELD
        ? "(" + field / 8 + ":" + field % 8 + ")"
        : "(" + field + ")";
  }

  /** A word as MIXAL that assembles back to it; {@code names} spells an address. */
  public String disassemble(int word, LongFunction<String> names) {
    Instruction instruction = decode(word);
    if (instruction == null) {
      return "CON " + Word.decimal(Word.value(word));
    }
    String operand =
        addressPart(word, instruction, names)
            + indexPart(Opcode.index(word))
            + fieldPart(Opcode.field(word), instruction);
    return instruction.mnemonic()
        + (instruction.kind() == Instruction.Kind.PLAIN && operand.equals("0")
            ? ""
            : " " + operand);
  }

  public Statement.Emitted emitted(int word, long address, LongFunction<String> names) {
    return new Statement.Emitted(address, Word.bytes(word, 5), disassemble(word, names));
  }

  private void add(
      String mnemonic,
      int code,
      int field,
      Instruction.Kind kind,
      String title,
      String description) {
    Instruction instruction =
        new Instruction(mnemonic, code, field, kind, variant.time(code, field), title, description);
    boolean anyField =
        kind == Instruction.Kind.FIELD
            || kind == Instruction.Kind.BLOCK
            || kind == Instruction.Kind.UNIT
            || code == Opcode.NOP;
    byName.put(mnemonic, instruction);
    byEncoding.put(anyField ? -1 - code : field << 6 | code, instruction);
  }

  // spotless:off
  private void addFamily(int number) {
    String r = "A123456X".substring(number, number + 1);
    String name = REGISTERS.get(number);
    String it = "`" + name + "`";
    String limit = number == 0 || number == 7 ? "" : " The result must fit in two bytes.";
    String overflow = limit.isEmpty() ? " Can overflow." : limit;
    add("LD" + r, Opcode.LOAD + number, 5, FIELD, "load " + name, "Copies a field of the word at M into the low bytes of " + it + ". Without the sign in the field, it becomes positive." + limit);
    add("LD" + r + "N", Opcode.LOAD_NEGATIVE + number, 5, FIELD, "load " + name + " negative", "Like `LD" + r + "`, but gives " + it + " the opposite sign.");
    add("ST" + r, Opcode.STORE + number, 5, FIELD, "store " + name, "Replaces a field of the word at M with the low bytes of " + it + ". The rest of the word stays.");
    add("INC" + r, Opcode.TRANSFER + number, 0, NUMBER, "increase " + name, "Adds M to " + it + "." + overflow);
    add("DEC" + r, Opcode.TRANSFER + number, 1, NUMBER, "decrease " + name, "Subtracts M from " + it + "." + overflow);
    add("ENT" + r, Opcode.TRANSFER + number, 2, NUMBER, "enter " + name, "Sets " + it + " to M itself. A zero takes the sign of the instruction.");
    add("ENN" + r, Opcode.TRANSFER + number, 3, NUMBER, "enter negative " + name, "Sets " + it + " to minus M.");
    add("CMP" + r, Opcode.COMPARE + number, 5, FIELD, "compare " + name, "Compares a field of " + it + " with the same field of the word at M, and sets the comparison indicator. The two zeros are equal.");
    List<String> suffixes = List.of("N", "Z", "P", "NN", "NZ", "NP", "E", "O");
    List<String> conditions = List.of("negative", "zero", "positive", "not negative", "not zero", "not positive", "even", "odd");
    for (int field = 0; field < suffixes.size(); field++) {
      add("J" + r + suffixes.get(field), Opcode.REGISTER_JUMP + number, field, JUMP, "jump if " + name + " is " + conditions.get(field), "Jumps to M, and sets `rJ`, if " + it + " is " + conditions.get(field) + "." + (field < 6 ? " Minus zero counts as zero." : ""));
    }
  }

  private void addArithmetic() {
    add("NOP", Opcode.NOP, 0, PLAIN, "do nothing", "Has no effect, whatever its other fields hold.");
    add("ADD", Opcode.ADD, 5, FIELD, "add", "Adds a field of the word at M to `rA`. Can overflow. A result of zero keeps the sign of `rA`.");
    add("SUB", Opcode.SUB, 5, FIELD, "subtract", "Subtracts a field of the word at M from `rA`. Can overflow. A result of zero keeps the sign of `rA`.");
    add("MUL", Opcode.MUL, 5, FIELD, "multiply", "Multiplies `rA` by a field of the word at M. The high five bytes go to `rA` and the low five to `rX`, both with the sign of the product.");
    add("DIV", Opcode.DIV, 5, FIELD, "divide", "Divides the ten bytes of `rA` and `rX` by a field of the word at M: quotient to `rA`, remainder to `rX` with the old sign of `rA`. If the quotient does not fit, both become zero and overflow is set.");
    add("OR", Opcode.ADD, Opcode.LOGICAL, WORD, "bitwise or", "Turns on in `rA` the bits that are on in the word at M. The sign stays.");
    add("XOR", Opcode.SUB, Opcode.LOGICAL, WORD, "bitwise exclusive or", "Flips in `rA` the bits that are on in the word at M. The sign stays.");
    add("AND", Opcode.MUL, Opcode.LOGICAL, WORD, "bitwise and", "Keeps in `rA` only the bits that are on in the word at M. The sign stays.");
    add("MOVE", Opcode.MOVE, 1, BLOCK, "move words", "Copies F words, one at a time, from M to the address in `rI1`, and adds F to `rI1`.");
    add("STJ", Opcode.STJ, 2, FIELD, "store rJ", "Stores `rJ`, by default in the address field (0:2). A subroutine starts with it, to set the jump by which it returns.");
    add("STZ", Opcode.STZ, 5, FIELD, "store zero", "Clears a field of the word at M.");
  }

  private void addFloatingPoint() {
    String rounded = " The result is normalized and rounded to four bytes. If its exponent does not fit, overflow is set.";
    add("FADD", Opcode.ADD, Opcode.FLOATING, WORD, "floating add", "Adds the floating-point number at M to that in `rA`." + rounded);
    add("FSUB", Opcode.SUB, Opcode.FLOATING, WORD, "floating subtract", "Subtracts the floating-point number at M from that in `rA`." + rounded);
    add("FMUL", Opcode.MUL, Opcode.FLOATING, WORD, "floating multiply", "Multiplies the floating-point number in `rA` by that at M. `rX` stays." + rounded);
    add("FDIV", Opcode.DIV, Opcode.FLOATING, WORD, "floating divide", "Divides the floating-point number in `rA` by that at M. `rX` stays." + rounded + " Division by zero sets it too, and clears `rA`.");
    add("FLOT", Opcode.SPECIAL, Opcode.FLOATING, PLAIN, "integer to floating point", "Turns the integer in `rA` into the nearest floating-point number: a sign, an exponent of 64 in excess 32, and a fraction of four bytes.");
    add("FIX", Opcode.SPECIAL, Opcode.FLOATING + 1, PLAIN, "floating point to integer", "Rounds the floating-point number in `rA` to the nearest integer, and a tie to the odd one. Can overflow.");
    add("FCMP", Opcode.COMPARE, Opcode.FLOATING, WORD, "floating compare", "Compares the floating-point number in `rA` with that at M, and sets the comparison indicator. They are equal if their fractions, aligned to the larger exponent, differ by at most EPSILON: the word in location 0, read as a fraction of five bytes.");
  }

  private void addSpecials() {
    add("NUM", Opcode.SPECIAL, 0, PLAIN, "characters to number", "Reads the ten bytes of `rA` and `rX` as decimal digits, each modulo 10, into the magnitude of `rA`. Can overflow.");
    add("CHAR", Opcode.SPECIAL, 1, PLAIN, "number to characters", "Writes the magnitude of `rA` as ten decimal digits in `rA` and `rX`. The signs stay.");
    add("HLT", Opcode.SPECIAL, 2, PLAIN, "halt", "Ends the program, once all input and output is complete.");
    add("OCT", Opcode.SPECIAL, 3, PLAIN, "number to octal characters", "Writes the magnitude of `rA` as ten octal digits in `rA` and `rX`. The signs stay.");
    add("SSP", Opcode.SPECIAL, 4, PLAIN, "set sign positive", "Makes the sign of `rA` plus.");
    add("SSN", Opcode.SPECIAL, 5, PLAIN, "set sign negative", "Makes the sign of `rA` minus.");
    // Knuth gives UT-MIX's F = 6 to FLOT.
    add("CHS", Opcode.SPECIAL, variant == Variant.UT ? 6 : 11, PLAIN, "change sign", "Reverses the sign of `rA`.");
    add("LNG", Opcode.SPECIAL, 8, PLAIN, "logical negate", "Flips all 30 bits of `rA`. The sign stays.");
    add("XCH", Opcode.SPECIAL, 9, PLAIN, "exchange", "Swaps `rA` and `rX`, with their signs.");
    add("MSK", Opcode.SPECIAL, 10, NUMBER, "make a mask", "Sets `rA` to M ones, modulo 30: at its left if M is positive, and else at its right. The sign stays.");
  }

  private void addShifts() {
    List<String> kinds = List.of("A", "AX", "C", "B");
    for (int field = 0; field < 8; field++) {
      String way = field % 2 == 0 ? "left" : "right";
      add("S" + (field % 2 == 0 ? "L" : "R") + kinds.get(field / 2), Opcode.SHIFT, field, NUMBER,
          "shift " + way + List.of(" rA", " rA and rX", " circularly", " by bits").get(field / 2),
          (field / 2 == 2 ? "Rotates " : "Shifts ") + (field < 2 ? "`rA` " : "`rA` and `rX` together ") + way + (field < 6 ? " by M bytes, or by bits if M is negative." : " by M bits.") + " The signs stay.");
    }
  }

  private void addJumps() {
    add("JMP", Opcode.JUMP, 0, JUMP, "jump", "Continues at M, and leaves the address of the next instruction in `rJ`.");
    add("JSJ", Opcode.JUMP, 1, JUMP, "jump, saving rJ", "Continues at M, and leaves `rJ` as it is.");
    add("JOV", Opcode.JUMP, 2, JUMP, "jump on overflow", "Jumps to M if the overflow toggle is on, and turns it off.");
    add("JNOV", Opcode.JUMP, 3, JUMP, "jump on no overflow", "Jumps to M if the overflow toggle is off; otherwise turns it off.");
    List<String> suffixes = List.of("L", "E", "G", "GE", "NE", "LE");
    List<String> conditions = List.of("less", "equal", "greater", "greater or equal", "not equal", "less or equal");
    for (int i = 0; i < suffixes.size(); i++) {
      add("J" + suffixes.get(i), Opcode.JUMP, 4 + i, JUMP, "jump if " + conditions.get(i), "Jumps to M, and sets `rJ`, if the last comparison found the register " + conditions.get(i) + ".");
    }
  }

  private void addInputAndOutput() {
    add("JBUS", Opcode.JBUS, 0, UNIT, "jump if busy", "Jumps to M if the unit is busy. `JBUS *` waits until it is ready.");
    add("IOC", Opcode.IOC, 0, UNIT, "control a unit", "Rewinds a tape if M is 0, and else skips M records; moves a disk to the track in `rX`; starts a new page on the printer if M is 0, and else skips M lines.");
    add("IN", Opcode.IN, 0, UNIT, "read a record", "Starts to read a record into the words from M on. On a disk or drum, `rX` says which. Location 4002 plus the unit then tells of an end of record or of file.");
    add("OUT", Opcode.OUT, 0, UNIT, "write a record", "Starts to write a record from the words from M on. On a disk or drum, `rX` says which.");
    add("JRED", Opcode.JRED, 0, UNIT, "jump if ready", "Jumps to M if the unit is not busy.");
  }
  // spotless:on
}

package dev.mmixls.core.mmix.isa;

import java.util.List;

/** The special registers, in the order of their code numbers. */
public enum SpecialRegister {
  B("bootstrap register", "Holds the program's `$255` while a trip handler runs."),
  D("dividend register", "The high half of the 128-bit dividend of `DIVU`."),
  E("epsilon register", "The relative tolerance of `FCMPE`, `FEQLE` and `FUNE`."),
  H("himult register", "The high half of the last `MULU` product."),
  J(
      "return-jump register",
      "The address that `POP` returns to. Every `PUSHJ` and `PUSHGO` overwrites it, so a subroutine"
          + " that calls another saves it with `GET` and restores it with `PUT`."),
  M("multiplex mask register", "Chooses the bits that `MUX` takes from `$Y`."),
  R("remainder register", "The remainder of the last `DIV` or `DIVU`."),
  BB(
      "bootstrap register for traps",
      "Holds the program's `$255` while the operating system handles a trap."),
  C("continuation register", "Names the page that catches an overflow of the register stack."),
  N("serial number", "The version of the architecture and the time this machine was built."),
  O("register stack offset", "The address in the stack segment that `$0` would be stored at."),
  S(
      "register stack pointer",
      "The address up to which the register stack has been written to memory."),
  I("interval counter", "Counts down by one for each oop, and interrupts at zero."),
  T("trap address register", "Where the operating system's `TRAP` handler starts."),
  TT("dynamic trap address register", "Where the operating system's interrupt handler starts."),
  K("interrupt mask register", "Its bits enable the matching requests in `rQ`."),
  Q("interrupt request register", "Its bits record interrupts that are waiting."),
  U(
      "usage counter",
      "Counts executed instructions whose opcodes match its pattern and mask bytes."),
  V("virtual translation register", "Describes the page tables."),
  G(
      "global threshold register",
      "The number of the lowest global register. Each new `GREG` lowers its starting value."),
  L(
      "local threshold register",
      "The number of local registers in use. Registers from there up to `rG` read as zero."),
  A(
      "arithmetic status register",
      "Bits 0 to 7 record the exceptions DVWIOUZX, bits 8 to 15 enable their trips, and bits 16 and"
          + " 17 are the rounding mode."),
  F("failure location register", "The physical address of the last memory fault."),
  P("prediction register", "The value that `CSWAP` expects to find."),
  W("where-interrupted register", "The address that `RESUME` returns to after a trip."),
  X(
      "execution register",
      "The instruction that tripped, in its low half; its high byte tells `RESUME` what to do."),
  Y("Y operand register", "The Y operand of the instruction that tripped."),
  Z("Z operand register", "The Z operand of the instruction that tripped."),
  WW("where-interrupted register for traps", "The address that the operating system returns to."),
  XX("execution register for traps", "The instruction that trapped."),
  YY("Y operand register for traps", "The Y operand of the instruction that trapped."),
  ZZ("Z operand register for traps", "The Z operand of the instruction that trapped.");

  public static final List<SpecialRegister> BY_CODE = List.of(values());

  private final String title;
  private final String description;

  SpecialRegister(String title, String description) {
    this.title = title;
    this.description = description;
  }

  public String symbol() {
    return "r" + name();
  }

  @SuppressWarnings("EnumOrdinal") // The order is the architecture's.
  public int code() {
    return ordinal();
  }

  /** Whether a user program may change it with PUT. */
  public boolean isWritable() {
    return compareTo(C) < 0 || compareTo(V) > 0;
  }

  String documentation() {
    return "The "
        + title
        + ". "
        + description
        + (isWritable()
            ? " Read it with `GET` and write it with `PUT`."
            : " A user program can `GET` it but not `PUT` it.");
  }
}

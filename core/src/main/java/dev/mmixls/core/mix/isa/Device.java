package dev.mmixls.core.mix.isa;

/** The kinds of unit. Times are in the machine's units, which UT-MIX takes for microseconds. */
public enum Device {
  TAPE("magnetic tape", 100, 0, 16_000),
  DISK("disk", 100, 32_000, 1_000),
  DRUM("drum", 100, 16_000, 1_000),
  CARD_READER("card reader", 16, 0, 50_000),
  CARD_PUNCH("card punch", 16, 0, 200_000),
  PRINTER("line printer", 24, 0, 50_000),
  TERMINAL("terminal", 14, 0, 0),
  PAPER_TAPE("paper tape", 14, 0, 50_000);

  public final String title;

  /** The size of a record. */
  public final int words;

  /** The wait before the first word, and the time over which the words then move. */
  public final int access;

  public final int transfer;

  Device(String title, int words, int access, int transfer) {
    this.title = title;
    this.words = words;
    this.access = access;
    this.transfer = transfer;
  }
}

package dev.mmixls.core.mix.machine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.mmixls.core.mix.isa.Device;
import dev.mmixls.core.mix.isa.Image;
import dev.mmixls.core.mix.isa.Opcode;
import dev.mmixls.core.mix.isa.Variant;
import dev.mmixls.core.model.Host;
import dev.mmixls.core.runner.Outcome;
import dev.mmixls.core.syntax.Characters;
import dev.mmixls.core.text.Text;
import java.util.Arrays;
import java.util.List;

/**
 * A unit whose records are lines of text: the card reader, the punch, the printer or the terminal.
 */
final class TextMedium implements Medium {
  private static final int LONGEST_READ = 1 << 12;
  private static final int SKIP_MODULUS = 64;

  private final Host host;
  private final Device device;
  private final Image program;
  private final List<String> dataCards;
  private final int input;
  private final int output;
  private int count;
  private int dataCardsRead;
  private boolean atEnd;

  /**
   * {@code input} and {@code output} are handles of the host. Any {@code dataCards} stand in for an
   * input that the host is not given.
   */
  TextMedium(
      Host host, Device device, Image program, List<String> dataCards, int input, int output) {
    this.host = host;
    this.device = device;
    this.program = program;
    this.dataCards = dataCards;
    this.input = input;
    this.output = output;
  }

  @Override
  public void check(int code, int x) {
    boolean reads = device == Device.CARD_READER || device == Device.TERMINAL;
    if ((code == Opcode.IN && !reads) || (code == Opcode.OUT && device == Device.CARD_READER)) {
      throw new Fault(
          "illegal I/O operation",
          "the " + device.title + " cannot be " + (code == Opcode.IN ? "read" : "written"));
    }
    if (code == Opcode.IN && atEnd) {
      throw Medium.afterEndOfFile();
    }
  }

  @Override
  public Outcome read(int x) {
    byte[] bytes = nextLine();
    String line = Characters.withoutPadding(Text.decode(bytes).line(0));
    // The punches that end a record and a file, as the manual writes them.
    atEnd =
        (line.isEmpty() && (bytes.length == 0 || bytes[bytes.length - 1] != '\n'))
            || (device == Device.CARD_READER && line.strip().equals("6/7/8/9"));
    if (atEnd || (device == Device.CARD_READER && line.strip().equals("7/8/9"))) {
      return new Outcome(null, atEnd ? END_OF_FILE : END_OF_RECORD, 0);
    }
    count++;
    int[] record = new int[device.words];
    Arrays.setAll(record, i -> program.variant().word(line, 5 * i));
    return Outcome.of(record);
  }

  private byte[] nextLine() {
    if (dataCards.isEmpty() || host.isInputGiven()) {
      return requireNonNullElse(host.read(input, LONGEST_READ, 1), new byte[0]);
    }
    return dataCardsRead < dataCards.size()
        ? (dataCards.get(dataCardsRead++) + "\n").getBytes(UTF_8)
        : new byte[0];
  }

  @Override
  public void write(int[] record) {
    count++;
    StringBuilder line = new StringBuilder();
    for (int word : record) {
      line.append(program.variant().text(word, program.greek()));
    }
    print(line.toString().stripTrailing() + "\n");
  }

  /** Like GNU MDK, Knuth's printer does not mark a new page. */
  @Override
  public Outcome control(int m, int x) {
    if (device == Device.PRINTER) {
      String newPage = program.variant() == Variant.UT ? "\f" : "";
      print(m > 0 ? "\n".repeat(m % SKIP_MODULUS) : newPage);
    }
    return new Outcome(
        null, atEnd ? END_OF_FILE : 0, device == Device.PRINTER ? device.transfer : 0);
  }

  private void print(String text) {
    if (host.write(output, text.getBytes(UTF_8)) == Host.FAILURE
        && output > UnitFile.STANDARD_ERROR) {
      throw new Fault(
          "illegal I/O operation", "the file of the " + device.title + " cannot be written");
    }
  }

  @Override
  public String describe() {
    return count + (count == 1 ? " line" : " lines") + (atEnd ? ", at the end of its file" : "");
  }

  @Override
  public Medium copy() {
    TextMedium copy = new TextMedium(host, device, program, dataCards, input, output);
    copy.dataCardsRead = dataCardsRead;
    copy.count = count;
    copy.atEnd = atEnd;
    return copy;
  }
}

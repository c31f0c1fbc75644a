package dev.mmixls.core.mix;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mmixls.core.Programs;
import dev.mmixls.core.mix.isa.Image;
import dev.mmixls.core.mix.isa.MixAnalysis;
import dev.mmixls.core.mix.isa.Word;
import dev.mmixls.core.mix.machine.MixMachine;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Inspector;
import dev.mmixls.core.model.Language;
import dev.mmixls.core.model.Machine;
import dev.mmixls.core.model.Place;
import dev.mmixls.core.model.Stop;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;

/** Assembles and runs MIX test programs. */
final class Decks {
  private Decks() {}

  /** A program from location 100, with `|` between its statements. Data goes after `HLT` in it. */
  static String program(String statements) {
    return " ORIG 100\nS NOP\n" + lines(statements) + " HLT\n END S\n";
  }

  static String lines(String statements) {
    return statements.replace('|', '\n') + "\n";
  }

  static Machine start(Language dialect, String text, String input, OutputStream out) {
    Analysis analysis = Programs.whole(dialect, text);
    assertThat(analysis.diagnostics()).noneMatch(Diagnostic::isError);
    return start(((MixAnalysis) analysis).image(), input, out);
  }

  static Machine start(Image image, String input, OutputStream out) {
    return new MixMachine(image, Map.of(), 1 << 20, Programs.host(input, out));
  }

  static Inspector after(Language dialect, String statements, String input) {
    Machine machine = start(dialect, program(statements), input, OutputStream.nullOutputStream());
    Inspector inspector = machine.inspector();
    assertThat(machine.run(1_000_000)).isEqualTo(Stop.of(Stop.Reason.HALTED));
    return inspector;
  }

  /** A register, or the word at an address. */
  static String read(Inspector inspector, String name) {
    return Word.decimal(
        inspector.read(
            name.matches("\\d+")
                ? new Place.Cell(Integer.parseInt(name), 1)
                : new Place.Special(name)));
  }

  static String output(Language dialect, String statements, String input) {
    return Programs.transcript(Programs.whole(dialect, program(statements)), input);
  }

  /** The words that a deck assembles to, in the order of their addresses. */
  static List<String> words(Language dialect, String text) {
    Analysis analysis = Programs.whole(dialect, text);
    assertThat(analysis.diagnostics()).noneMatch(Diagnostic::isError);
    return ((MixAnalysis) analysis)
        .image().words().values().stream().map(word -> Word.bytes(word, 5)).toList();
  }
}

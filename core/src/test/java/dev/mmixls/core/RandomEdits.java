package dev.mmixls.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Language;
import dev.mmixls.core.model.Program;
import dev.mmixls.core.model.Statement;
import dev.mmixls.core.text.Source;
import dev.mmixls.core.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.Function;

/** Checks that an analysis that is given the previous one equals a fresh analysis. */
public final class RandomEdits {
  private static final int EDITS = 30;

  private RandomEdits() {}

  /** {@code snippets} are lines to insert, chosen to change the meaning of the lines below them. */
  public static void check(Language language, String text, List<String> snippets, long seed) {
    check(language, text, snippets, seed, program -> language.analyse(program, null));
  }

  /** {@code reference} gives the analysis that each must equal. */
  public static void check(
      Language language,
      String text,
      List<String> snippets,
      long seed,
      Function<Program, Analysis> reference) {
    Random random = new Random(seed);
    List<String> original = text.lines().toList();
    List<String> lines = new ArrayList<>(original);
    Analysis previous = language.analyse(program(lines), null);
    assertThat(previous.hasErrors()).as("errors before the first edit").isFalse();
    List<Object> before = describe(previous);
    for (int step = 1; step <= EDITS; step++) {
      // Going back now and then keeps errors from piling up and hiding the output.
      if (step % 4 == 0) {
        lines = new ArrayList<>(original);
      } else {
        edit(lines, snippets, random);
      }
      Program program = program(lines);
      Analysis next = language.analyse(program, previous);
      List<Object> after = describe(next);
      assertThat(after)
          .as("seed %d, edit %d", seed, step)
          .isEqualTo(describe(reference.apply(program)));
      assertThat(describe(previous)).as("the analysis before edit %d", step).isEqualTo(before);
      previous = next;
      before = after;
    }
  }

  private static Program program(List<String> lines) {
    return new Program(
        List.of(new Source("edited", Text.of(String.join("\n", lines)))), false, true);
  }

  private static void edit(List<String> lines, List<String> snippets, Random random) {
    int at = random.nextInt(lines.size());
    String line = lines.get(at);
    int column = random.nextInt(line.length() + 1);
    String head = line.substring(0, column);
    switch (random.nextInt(6)) {
      case 0 -> lines.remove(at);
      case 1 -> lines.add(random.nextInt(lines.size()), line);
      case 2 -> lines.set(at, head + line.substring(Math.min(line.length(), column + 1)));
      case 3 ->
          lines.set(at, head + " ,:;*\"(=1H\\".charAt(random.nextInt(11)) + line.substring(column));
      default -> lines.add(at, snippets.get(random.nextInt(snippets.size())));
    }
  }

  /** All that an analysis says about its first file. */
  public static List<Object> describe(Analysis analysis) {
    List<Object> facts = new ArrayList<>();
    facts.add(analysis.diagnostics());
    analysis.diagnostics().forEach(each -> facts.add(analysis.fixesFor(each)));
    facts.add(analysis.lints());
    facts.add(analysis.symbols());
    for (Statement statement : analysis.statementsIn(analysis.program().files().get(0))) {
      facts.add(
          List.of(
              statement.span(),
              statement.occurrences(),
              statement.operands(),
              statement.output(),
              statement.expandsTo(),
              Arrays.toString(statement.instructionAddresses())));
    }
    if (!analysis.hasErrors()) {
      facts.add(analysis.dataAreas());
      facts.add(HexFormat.of().formatHex(analysis.objectFile(0)));
    }
    return facts;
  }
}

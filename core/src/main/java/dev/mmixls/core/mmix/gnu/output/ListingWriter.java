package dev.mmixls.core.mmix.gnu.output;

import dev.mmixls.core.heap.HeapGuard;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Statement;
import dev.mmixls.core.text.Source;
import dev.mmixls.core.text.Span;
import dev.mmixls.core.text.Text;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Each file's lines, with the address and contents of what they assemble to. A macro's are listed
 * at its call.
 */
public final class ListingWriter {
  private static final int MARGIN = 38;

  private ListingWriter() {}

  public static byte[] of(Analysis analysis) {
    Map<Span, List<String>> margins = new HashMap<>();
    for (Statement statement : analysis.statements()) {
      HeapGuard.check();
      Span host = statement.writtenSpan();
      statement
          .output()
          .forEach(
              emitted ->
                  margins
                      .computeIfAbsent(host.withColumns(0, 0), line -> new ArrayList<>())
                      .add(
                          HexFormat.of().toHexDigits(emitted.address())
                              + ": "
                              + abridged(emitted.encoding().replace(" ", ""))));
    }
    Map<Span, List<Diagnostic>> diagnostics =
        analysis.diagnostics().stream()
            .collect(Collectors.groupingBy(each -> each.span().withColumns(0, 0)));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (Source source : analysis.program().everySource()) {
      StringBuilder rows = new StringBuilder(source.file() + ":\n");
      Text text = source.text();
      for (int line = 0; line < text.writtenLineCount(); line++) {
        Span key = new Span(source.file(), line, 0, 0);
        List<String> own = margins.getOrDefault(key, List.of(""));
        rows.append(
                (own.get(0) + " ".repeat(MARGIN + 2 - own.get(0).length()) + text.line(line))
                    .stripTrailing())
            .append('\n');
        own.stream().skip(1).forEach(margin -> rows.append(margin).append('\n'));
        diagnostics
            .getOrDefault(key, List.of())
            .forEach(
                each ->
                    rows.append("**** " + each.severity().label() + ": " + each.message() + "\n"));
      }
      out.writeBytes(text.encoding().assembledBytes(rows.toString()));
    }
    return out.toByteArray();
  }

  private static String abridged(String digits) {
    return digits.length() <= 16 ? digits : digits.substring(0, 16) + "...";
  }
}

package dev.mmixls.server;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.mmixls.core.workspace.Dialects;
import dev.mmixls.core.workspace.reference.InstructionReference;
import dev.mmixls.core.workspace.reference.ReferenceEntry;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class InstructionReferenceTest extends EditorTest {
  private static List<ReferenceEntry> entries(String dialect) {
    return InstructionReference.entriesOf(requireNonNull(Dialects.named(dialect)));
  }

  private static ReferenceEntry entry(String dialect, String name) {
    return entries(dialect).stream().filter(each -> each.name().equals(name)).findAny().get();
  }

  private String entryAt(String uri, int line, int column) {
    JsonObject found =
        editor
            .ask(
                "mmixls/referenceEntryAt",
                "textDocument: {uri: '%s'}, position: {line: %d, character: %d}"
                    .formatted(uri, line, column))
            .getAsJsonObject();
    return found.get("dialect").getAsString()
        + (found.has("name") ? " " + found.get("name").getAsString() : "");
  }

  @Test
  void eachOpcodeOfMmixFindsOneEntry() {
    assertThat(entries("mmixal"))
        .flatMap(ReferenceEntry::searchKeys)
        .filteredOn(key -> key.startsWith("#"))
        .containsExactlyInAnyOrderElementsOf(
            IntStream.range(0, 256).mapToObj("#%02x"::formatted).toList());
  }

  @Test
  void namesAreDistinctInEachDialect() {
    for (String dialect : Dialects.names()) {
      assertThat(entries(dialect)).map(ReferenceEntry::name).doesNotHaveDuplicates();
    }
  }

  @Test
  void entriesHaveTheTablesFacts() {
    assertThat(entry("mmixal", "MUL").encoding()).isEqualTo("opcode #18, #19 immediate");
    assertThat(entry("gnu", "JMP").searchKeys()).containsExactly("#f0", "#f1", "JMPB");
    assertThat(entry("gnu", ".byte").kind()).isEqualTo("pseudo-operation");
    assertThat(entry("mmixal", "Fputs").encoding()).isEqualTo("value 7");
    assertThat(entry("mixal", "CHAR").encoding()).isEqualTo("C=5, F=1");
    assertThat(entry("mixal", "CHAR").cost()).isEqualTo("10 units");
    assertThat(entry("utmix", "CHAR").cost()).isEqualTo("1 unit");
  }

  @Test
  void theCursorChoosesAPredefinedSymbolOrElseItsStatement() {
    editor.initialize("{}");
    editor.open(URI, "Main GET $0,rJ; MUL $1,$1,Inf\n% a comment\nInf IS 3\n  TRAP 0,Halt,0");
    assertThat(entryAt(URI, 0, 0)).isEqualTo("mmixal GET");
    assertThat(entryAt(URI, 0, 13)).isEqualTo("mmixal rJ");
    assertThat(entryAt(URI, 0, 17)).isEqualTo("mmixal MUL");
    assertThat(entryAt(URI, 1, 3)).isEqualTo("mmixal");
    assertThat(entryAt(URI, 2, 1)).isEqualTo("mmixal IS");
    assertThat(entryAt(URI, 3, 0)).isEqualTo("mmixal TRAP");
    assertThat(entryAt(URI, 3, 10)).isEqualTo("mmixal Halt");
  }

  @Test
  void anySpellingFindsItsEntry() {
    editor.initialize("{}");
    editor.open(URI + ".s", "Main: get $0,rJ\n .4byte 1");
    editor.open(URI + ".mixal", "START lda 0\n END START");
    assertThat(entryAt(URI + ".s", 0, 7)).isEqualTo("gnu GET");
    assertThat(entryAt(URI + ".s", 0, 14)).isEqualTo("gnu rJ");
    assertThat(entryAt(URI + ".s", 1, 3)).isEqualTo("gnu .long");
    assertThat(entryAt(URI + ".mixal", 0, 7)).isEqualTo("mixal LDA");
  }
}

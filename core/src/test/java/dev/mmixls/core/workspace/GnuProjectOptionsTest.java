package dev.mmixls.core.workspace;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Severity;
import dev.mmixls.core.text.Edit;
import dev.mmixls.core.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GnuProjectOptionsTest {
  @TempDir Path folder;

  private final Workspace workspace = new Workspace();

  private String open(String name, String text) throws IOException {
    Path path = folder.resolve(name);
    Files.createDirectories(path.getParent());
    Files.writeString(path, text);
    workspace.open(path.toString(), path, "", Text.of(text));
    return path.toString();
  }

  private static String project(String source, String options) {
    return "{\"programs\": [{\"sources\": [\"" + source + "\"], " + options + "}]}";
  }

  private List<Code> codesIn(String file) {
    return workspace.programsOf(file).get(0).diagnostics(file).stream()
        .map(Diagnostic::code)
        .toList();
  }

  @Test
  void theEditorFollowsChangesOfTheOptions() throws IOException {
    open("inc/j.inc", "j IS 4\n");
    String main = open("a.s", " .include \"j.inc\"\nMain GET $255,j\n TRAP 0,0,0\n");
    String config = open("mmixls.json", project("a.s", "\"includeFolders\": [\"inc\"]"));
    assertThat(codesIn(main)).isEmpty();
    workspace.edit(
        config,
        old ->
            Text.of(
                project(
                    "a.s", "\"includeFolders\": [\"inc\"], \"fixedSpecialRegisterNames\": true")));
    assertThat(codesIn(main)).containsExactly(Code.SYMBOL_EXPECTED);
  }

  @Test
  void optionsForAnotherDialectGetAWarning() throws IOException {
    open("a.mms", "Main TRAP\n");
    open("mmixls.json", project("a.mms", "\"noMergeGregs\": true"));
    assertThat(workspace.projects().get(0).problems())
        .singleElement()
        .matches(each -> each.severity() == Severity.WARNING);
  }

  @Test
  void namesFollowAnIncludedFileOrItsFolderThatMoves() throws IOException {
    open("inc/j.inc", "j IS 4\n");
    open("a.s", " .include \"j.inc\"\n");
    open("mmixls.json", project("a.s", "\"includeFolders\": [\"inc\"]"));
    assertThat(afterMoving("inc/j.inc", "inc/k.inc")).containsExactly("k.inc");
    assertThat(afterMoving("inc", "lib")).containsExactly("lib");
  }

  private List<String> afterMoving(String from, String to) {
    return workspace
        .editsForMoves(Map.of(folder.resolve(from), folder.resolve(to)), warning -> {})
        .get()
        .stream()
        .map(Edit::text)
        .toList();
  }
}

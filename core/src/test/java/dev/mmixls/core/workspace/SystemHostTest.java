package dev.mmixls.core.workspace;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mmixls.core.model.Host;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SystemHostTest {
  @TempDir Path root;

  @Test
  void confinementHoldsAgainstDotsAbsoluteNamesAndLinks() throws IOException {
    Path inside = Files.createDirectories(root.resolve("inside/sub")).getParent();
    Path secret = Files.writeString(root.resolve("secret"), "kept");
    Files.createSymbolicLink(inside.resolve("file-link"), secret);
    Files.createSymbolicLink(inside.resolve("folder-link"), root);
    Files.createSymbolicLink(inside.resolve("dangling"), root.resolve("new"));
    Files.createSymbolicLink(inside.resolve("harmless"), Path.of("sub"));
    List<String> refused = new ArrayList<>();
    List<String> escapes =
        List.of(
            "../secret",
            "sub/../../secret",
            secret.toString(),
            "file-link",
            "folder-link/secret",
            "folder-link/new",
            "dangling",
            "../inside-too",
            "none/../../new");
    try (SystemHost host =
        new SystemHost(
            inside,
            SystemHost.Reach.INSIDE,
            InputStream.nullInputStream(),
            OutputStream.nullOutputStream(),
            OutputStream.nullOutputStream(),
            refused::add)) {
      assertThat(escapes).allMatch(name -> host.open(3, name, Host.Access.WRITE) == Host.FAILURE);
      assertThat(List.of("a", "sub/../b", "harmless/c", inside.resolve("d").toString()))
          .allMatch(name -> host.open(3, name, Host.Access.WRITE) == 0);
    }
    assertThat(refused).isEqualTo(escapes);
    assertThat(secret).hasContent("kept");
    assertThat(root.resolve("new")).doesNotExist();
    assertThat(inside.resolve("sub/c")).exists();
  }
}

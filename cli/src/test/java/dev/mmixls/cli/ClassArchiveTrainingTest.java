package dev.mmixls.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClassArchiveTrainingTest {
  @Test
  void everyCommandEndsAsPlanned(@TempDir Path folder) throws IOException {
    assertThat(new ClassArchiveTraining(folder).train()).isEmpty();
  }
}

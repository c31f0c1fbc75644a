package dev.mmixls.server;

import java.io.IOException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;

/** Gives each test its own session, and fails one that hangs. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
abstract class EditorTest {
  static final String URI = FakeEditor.URI;

  FakeEditor editor;

  @BeforeEach
  void connect() throws IOException {
    editor = new FakeEditor();
  }

  @AfterEach
  void disconnect() throws IOException {
    editor.close();
  }
}

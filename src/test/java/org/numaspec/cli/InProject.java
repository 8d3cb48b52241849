package org.numaspec.cli;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test an empty project. */
abstract class InProject {
  Project project;

  @BeforeEach
  void makeProject(@TempDir Path folder) {
    project = new Project(folder);
  }
}

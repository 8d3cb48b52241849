package org.numaspec.steps.catalogue;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.hasItem;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.numaspec.steps.Glue;
import org.numaspec.steps.SpecFiles;

class CatalogueTest {
  private static final Catalogue CATALOGUE = Catalogue.standard();

  @Test
  void everyClassOfStepsIsInTheGlue() {
    List<String> listed =
        Glue.CLASSES.stream().map(type -> type.getSimpleName() + ".java").toList();
    assertThat(
        SpecFiles.under("src/main/java/org/numaspec/steps", "Steps.java").stream()
            .map(file -> file.getFileName().toString())
            .filter(name -> !listed.contains(name))
            .toList(),
        empty());
  }

  /** Finding a step also fails if two fit, so this shows that none shadows another. */
  @TestFactory
  Stream<DynamicTest> everyExampleUsesItsStep() {
    return CATALOGUE.entries().stream()
        .map(
            entry ->
                dynamicTest(
                    entry.sentence(),
                    () ->
                        assertThat(
                            Specs.parseSteps("example", entry.example()).sentences().stream()
                                .map(step -> CATALOGUE.find(step.text()))
                                .toList(),
                            hasItem(Optional.of(entry)))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      "buffer pool" is entirly on node 12                    | {view} is/are entirely on node(s) {node}
      pages 0-9 of "heap" in "db" are all on node 0          | {view} is/are entirely on node(s) {node}
      a task "db" on cpu 0                                   | a task {newName} on CPU {cpu}
      a process "db" on CPU 0                                | a task {newName} on CPU {cpu}
      "db" allocates 80 GiB for "heap"                       | {task} allocates {size}{kindOfMemory} as {newName}
      "db" sets its policy to interleave over nodes 0-3      | {task} sets its memory policy to {policy}
      "db" touch "heap"                                      | {task} touches {range}
      the call failed with EINVAL                            | the call fails with {errno}
      a machine with those nodes                             | a machine with these nodes:
      the fall back order of node 0 is 0, 1, 2, 3            | the fallback order of node {node} is {nodeOrder}
      "heap" fills nodes 0, 2 in order                       | {view} fill(s) node(s) {nodeOrder} in that order
      transparent hugepages are on                           | transparent huge pages are {onOrOff}
      """)
  void aMisspeltStepGetsTheOneThatWasMeant(String written, String meant) {
    assertEquals(Optional.empty(), CATALOGUE.find(written));
    assertEquals(meant, CATALOGUE.closest(written).expression());
  }

  @Test
  void aSearchLooksAtMeaningsToo() {
    assertThat(
        CATALOGUE.search("madv_dontneed").stream().map(Entry::sentence).toList(),
        contains("\"TASK\" discards RANGE"));
  }
}

package org.numaspec.value;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.endsWith;
import static org.hamcrest.Matchers.lessThan;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SizeTest {
  @Test
  void aRefusalDoesNotRepeatAnEndlessInput() {
    String message =
        assertThrows(BadInput.class, () -> Size.parse("9".repeat(900_000))).getMessage();
    assertThat(message.length(), lessThan(500));
    assertThat(message, endsWith("is not a size; write one like 512 MiB or 32 pages"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 page|1",
        "32 pages|32",
        "512 MiB|131072",
        "1.5 GiB|393216",
        "2G|524288",
        "64 gb|16777216",
        "1 KiB|1",
        "65,536 MB|16777216",
        "1 024 pages|1024",
        "4 PiB|1099511627776"
      })
  void readsEverySpelling(String text, long pages) {
    assertEquals(pages, Size.parse(text).pages());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1,5 GiB",
        "1.024 pages",
        "64",
        "5 PiB",
        "-1 MiB",
        "3 parsecs",
        "99999999999999999999 GiB",
        ""
      })
  void refusesWhatIsUncertainOrTooLarge(String text) {
    assertThrows(BadInput.class, () -> Size.parse(text));
  }

  @Test
  void neverPrintsANearlyFullNodeAsFull() {
    assertEquals("63.9 GiB", new Size(Size.gib(64).pages() - 1).toString());
  }
}

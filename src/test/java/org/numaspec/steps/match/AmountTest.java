package org.numaspec.steps.match;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.numaspec.value.BadInput;

class AmountTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      8 pages           | 8   | 10   |
      8 pages           | 9   | 10   | 1 page too much
      1 MiB to 2 MiB    | 256 | 0    |
      1 MiB to 2 MiB    | 512 | 0    |
      1 MiB to 2 MiB    | 255 | 0    | 1 page too little
      At Least 1M       | 999 | 0    |
      at most 1 MiB     | 768 | 0    | 2 MiB too much
      nothing           | 1   | 1    | 1 page too much
      25%               | 245 | 1000 |
      25%               | 254 | 1000 |
      25%               | 255 | 1000 | 26%, which is too much
      25.0%             | 254 | 1000 | 25.4%, which is too much
      at least 25%      | 244 | 1000 | 24%, which is too little
      4 pages to 50 %   | 6   | 10   | 60%, which is too much
      100%              | 0   | 0    | 0%, which is too little
      """)
  void itSaysHowFarOffAFigureIs(String amount, long pages, long whole, String miss) {
    assertEquals(Optional.ofNullable(miss), Amount.parse(amount).miss(pages, whole));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      101%       | "101%" is not a share; write one like 25% or 12.5%, up to 100%
      12,5%      | "12,5%" is not a share; write one like 25% or 12.5%, up to 100%
      30% to 20% | the amount "30% to 20%" runs backwards
      32         | "32" needs one of the units pages, KiB, MiB, GiB, TiB, PiB
      """)
  void itRefusesWhatIsUnclear(String amount, String message) {
    assertEquals(message, assertThrows(BadInput.class, () -> Amount.parse(amount)).getMessage());
  }

  @Test
  void aCountNeedsNoUnit() {
    assertEquals(Optional.of("2 too much"), Amount.parseCount("10 to 1,000").miss(1002, 0));
  }
}

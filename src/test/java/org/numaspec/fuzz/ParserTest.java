package org.numaspec.fuzz;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ParserTest {
  /** Fuzzing from seeds that are refused at once would test little. */
  @ParameterizedTest
  @EnumSource
  void acceptsItsSeedsAndSurvivesEachBeingCutShort(Parser parser) throws IOException {
    for (String seed : parser.seeds.get().toList()) {
      byte[] bytes = seed.getBytes(StandardCharsets.UTF_8);
      assertTrue(parser.offer(bytes), seed);
      for (int length = 0; length < bytes.length; length += 1 + bytes.length / 60) {
        parser.offer(Arrays.copyOf(bytes, length));
      }
    }
  }
}

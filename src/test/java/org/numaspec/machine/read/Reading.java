package org.numaspec.machine.read;

import static org.junit.jupiter.api.Assertions.assertThrows;

import org.numaspec.machine.Hardware;
import org.numaspec.text.Place;
import org.numaspec.value.BadInput;

/** Reads text as the file "m". */
final class Reading {
  private Reading() {}

  static Hardware read(String text) {
    return Machines.fromText(text, Place.startOf("m"));
  }

  static String refusal(String text) {
    return assertThrows(BadInput.class, () -> read(text)).getMessage();
  }

  /** In a row of test cases, a tilde ends a line. */
  static String lines(String row) {
    return row.replace('~', '\n');
  }
}

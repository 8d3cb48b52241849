package org.numaspec.backend.live.qemu;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KvmTest {
  @ParameterizedTest
  @CsvSource({"fpu vmx sse, true", "fpu svm, true", "fpu hypervisor, false", "fpu svm_lock, false"})
  void needsTheProcessorsSupport(String flags, boolean usable) {
    assertEquals(usable, Kvm.hasHardware("processor\t: 0\nflags\t\t: " + flags + "\nbugs\t:\n"));
  }
}

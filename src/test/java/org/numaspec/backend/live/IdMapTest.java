package org.numaspec.backend.live;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.is;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.numaspec.value.IdSet;

class IdMapTest {
  private final IdMap sparse = new IdMap(IdSet.of(0, 8, 250));

  @Test
  void closesGapsAndSendsAbsentIdsPastTheEnd() {
    assertThat(sparse.toKernel(IdSet.of(8, 250)), is(IdSet.of(1, 2)));
    assertThat(sparse.toKernel(1), is(3));
    assertThat(sparse.toKernel(251), is(251));
  }

  @Test
  void knowsWhenAnAbsentIdChangesTheOrder() {
    assertTrue(sparse.keepsOrderOf(IdSet.of(0, 8, 300)));
    assertFalse(sparse.keepsOrderOf(IdSet.of(1, 8)));
  }

  @Property(tries = 200, seed = "1")
  void translatesBack(
      @ForAll Set<@IntRange(max = 40) Integer> present, @ForAll @IntRange(max = 60) int id) {
    IdMap map = new IdMap(IdSet.of(present));
    assertThat(map.toSpec(map.toKernel(id)), is(id));
    assertThat(map.toKernel(id) < present.size(), is(present.contains(id)));
  }
}

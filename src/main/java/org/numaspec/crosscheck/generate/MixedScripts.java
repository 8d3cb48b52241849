package org.numaspec.crosscheck.generate;

import java.util.List;
import org.numaspec.crosscheck.generate.Cast.Kind;

/** Everything at once, for the rules that only show where two features meet. */
final class MixedScripts {
  private MixedScripts() {}

  static void mixed(Draft draft) {
    draft.kinds = List.of(Kind.PRIVATE, Kind.PRIVATE, Kind.PRIVATE, Kind.SHARED, Kind.SYSV);
    if (draft.dice.percent(25)) {
      HugePageScripts.turnOn(draft);
    }
    TaskScripts.spawn(draft);
    MemoryScripts.allocate(draft);
    draft.improvise(
        22,
        List.of(
            TaskScripts::spawn,
            TaskScripts::fork,
            TaskScripts::startThread,
            TaskScripts::move,
            TaskScripts::move,
            TaskScripts::setAffinity,
            TaskScripts::end,
            MemoryScripts::map,
            MemoryScripts::allocate,
            MemoryScripts::touch,
            MemoryScripts::touch,
            MemoryScripts::touch,
            MemoryScripts::touch,
            MemoryScripts::read,
            MemoryScripts::discard,
            MemoryScripts::discard,
            MemoryScripts::lock,
            PolicyScripts::setTaskPolicy,
            PolicyScripts::setTaskPolicy,
            PolicyScripts::setRangePolicy,
            PolicyScripts::setRangePolicy,
            PolicyScripts::setHomeNode,
            MigrationScripts::movePages,
            MigrationScripts::migrate,
            MigrationScripts::askWhere,
            CpusetScripts::create,
            CpusetScripts::join,
            CpusetScripts::join,
            CpusetScripts::change));
    draft.lookAtEverything();
  }
}

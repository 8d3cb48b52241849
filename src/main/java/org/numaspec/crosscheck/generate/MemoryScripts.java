package org.numaspec.crosscheck.generate;

import java.util.List;
import java.util.Optional;
import org.numaspec.crosscheck.generate.Cast.Kind;
import org.numaspec.crosscheck.generate.Cast.Region;
import org.numaspec.crosscheck.script.MachineQuestions;
import org.numaspec.crosscheck.script.Margin;
import org.numaspec.crosscheck.script.PageQuestions;
import org.numaspec.crosscheck.script.Pages;
import org.numaspec.value.PageRange;
import org.numaspec.value.Size;

/** Mapping and using regions. */
final class MemoryScripts {
  private static final int MOST_REGIONS = 4;

  /** Huge regions are fewer, so that all copies of them fit on one small node. */
  private static final int MOST_HUGE_REGIONS = 2;

  /** The probe's own page tables and slabs slip into the counters a page at a time. */
  private static final Margin STRAY_ALLOCATIONS = new Margin(12, 2);

  private MemoryScripts() {}

  static void sharedMemory(Draft draft) {
    draft.kinds = List.of(Kind.SHARED, Kind.SHARED, Kind.SYSV);
    TaskScripts.spawn(draft);
    map(draft);
    draft.improvise(
        16,
        List.of(
            TaskScripts::fork,
            TaskScripts::fork,
            TaskScripts::move,
            TaskScripts::move,
            TaskScripts::end,
            MemoryScripts::touch,
            MemoryScripts::touch,
            MemoryScripts::touch,
            MemoryScripts::read,
            MemoryScripts::map,
            MemoryScripts::discard,
            PolicyScripts::setTaskPolicy,
            PolicyScripts::setRangePolicy,
            PolicyScripts::setRangePolicy,
            MigrationScripts::movePages,
            MigrationScripts::migrate,
            CpusetScripts::join));
    draft.lookAtEverything();
  }

  static void counters(Draft draft) {
    draft.margin = STRAY_ALLOCATIONS;
    draft.mostPages = 500;
    TaskScripts.spawn(draft);
    draft.improvise(
        8,
        List.of(
            MemoryScripts::allocate,
            MemoryScripts::allocate,
            MemoryScripts::touch,
            MemoryScripts::discard,
            TaskScripts::move,
            PolicyScripts::setTaskPolicy,
            PolicyScripts::setTaskPolicy,
            MigrationScripts::movePages));
    draft
        .machine
        .nodeIds()
        .forEach(node -> draft.add(MachineQuestions.counters(node, draft.margin)));
  }

  static void map(Draft draft) {
    create(draft, "maps");
  }

  static void allocate(Draft draft) {
    create(draft, "allocates");
  }

  private static void create(Draft draft, String verb) {
    String task = draft.anyTask();
    List<Region> regions = draft.cast.regionsOf(task);
    if (regions.size() >= (draft.transparentHugePages ? MOST_HUGE_REGIONS : MOST_REGIONS)) {
      return;
    }
    Kind kind = draft.dice.oneOf(draft.kinds);
    int pages = draft.dice.between(8, draft.mostPages);
    if (kind.grain() > 1) {
      pages = kind.grain() * draft.dice.between(1, 4);
    } else if (draft.transparentHugePages && kind == Kind.PRIVATE) {
      pages =
          Size.PAGES_PER_HUGE_PAGE * draft.dice.between(1, 3)
              + (draft.dice.percent(50) ? pages : 0);
    }
    Region region = new Region(draft.cast.newName("region"), pages, kind);
    regions.add(region);
    draft.whenPinned(
        task,
        verb + " " + new Size(pages).exact() + kind.phrase + " as " + Draft.quoted(region.name()));
    if (verb.equals("allocates")) {
      draft.look(task, region.name());
    }
  }

  static void touch(Draft draft) {
    use(draft, "touches");
  }

  static void read(Draft draft) {
    use(draft, "reads");
  }

  static void discard(Draft draft) {
    use(draft, "discards");
  }

  static void lock(Draft draft) {
    use(draft, "locks");
  }

  private static void use(Draft draft, String verb) {
    draft.withPages(
        (task, pages) -> {
          draft.whenPinned(task, verb + " " + pages);
          draft.look(pages);
        });
  }

  /** Shrinking may drop this, so later moves keep to the region's first size. */
  static void grow(Draft draft) {
    String task = draft.anyTask();
    for (Region region : draft.cast.regionsOf(task)) {
      if (region.kind() == Kind.PRIVATE) {
        int end = region.pages() + draft.dice.between(1, draft.mostPages);
        Pages added =
            new Pages(Optional.of(task), new PageRange(region.name(), region.pages(), end), false);
        draft.whenPinned(task, "grows " + Draft.quoted(region.name()) + " to " + end + " pages");
        draft.whenPinned(task, "touches " + added);
        draft.add(PageQuestions.placement(added, draft.margin));
        draft.cast.grown.add(region.name());
        return;
      }
    }
  }
}

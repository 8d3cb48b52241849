package org.numaspec.crosscheck.generate;

import java.util.List;
import java.util.Optional;
import org.numaspec.crosscheck.generate.Cast.Region;
import org.numaspec.crosscheck.script.Margin;
import org.numaspec.crosscheck.script.PageQuestions;
import org.numaspec.value.Policy;
import org.numaspec.value.Size;

/** Files on disk and on tmpfs, read, written and mapped. */
final class FileScripts {
  /**
   * A task's turn in an interleave also moves on with each allocation that the kernel makes for it.
   */
  private static final Margin LOST_TURNS = new Margin(8, 10);

  private FileScripts() {}

  static void files(Draft draft) {
    TaskScripts.spawn(draft);
    if (draft.dice.percent(15)) {
      spread(draft);
      return;
    }
    draft.modes = draft.modes.stream().filter(mode -> !mode.interleaves()).toList();
    TaskScripts.spawn(draft);
    create(draft, draft.dice.between(8, draft.mostPages), "");
    create(
        draft, draft.dice.between(8, draft.mostPages), draft.dice.percent(60) ? " on tmpfs" : "");
    draft.improvise(
        14,
        List.of(
            FileScripts::transfer,
            FileScripts::transfer,
            FileScripts::transfer,
            FileScripts::map,
            FileScripts::map,
            FileScripts::drop,
            FileScripts::useMapping,
            FileScripts::useMapping,
            FileScripts::useMapping,
            PolicyScripts::setTaskPolicy,
            PolicyScripts::setTaskPolicy,
            TaskScripts::move,
            TaskScripts::end,
            CpusetScripts::join,
            MigrationScripts::migrate));
    lookAtFiles(draft);
  }

  private static void spread(Draft draft) {
    draft.margin = LOST_TURNS;
    Region file = create(draft, draft.dice.between(400, 1200), "");
    String task = draft.anyTask();
    if (draft.stage.flavour() == Flavour.CGROUP_V1) {
      CpusetScripts.join(draft);
      draft.when(
          "cpuset " + Draft.quoted(draft.cast.cpusets.get(0)) + " turns memory_spread_page on");
    } else {
      draft.when(
          task,
          "sets its memory policy to " + Policy.of(Policy.Mode.INTERLEAVE, draft.someNodes()));
    }
    draft.whenPinned(task, "reads " + Draft.quoted(file.name()));
    lookAtFiles(draft);
  }

  static Region create(Draft draft, int pages, String store) {
    Region file = new Region(draft.cast.newName("file"), pages, Cast.Kind.FILE);
    draft.cast.files.add(file);
    draft.given("a file " + Draft.quoted(file.name()) + " of " + new Size(pages).exact() + store);
    return file;
  }

  private static void transfer(Draft draft) {
    Region file = draft.dice.oneOf(draft.cast.files);
    draft.whenPinned(
        draft.anyTask(),
        (draft.dice.percent(60) ? "reads " : "writes ") + draft.somePages(Optional.empty(), file));
    draft.add(PageQuestions.placement(draft.whole(Optional.empty(), file), draft.margin));
  }

  private static void map(Draft draft) {
    Region file = draft.dice.oneOf(draft.cast.files);
    Region view = new Region(draft.cast.newName("view"), file.pages(), Cast.Kind.FILE);
    String task = draft.anyTask();
    draft.cast.regionsOf(task).add(view);
    draft.when(
        task, "maps the file " + Draft.quoted(file.name()) + " as " + Draft.quoted(view.name()));
  }

  private static void useMapping(Draft draft) {
    draft.improvise(
        2,
        List.of(
            MemoryScripts::read,
            MemoryScripts::touch,
            MemoryScripts::touch,
            MemoryScripts::discard,
            PolicyScripts::setRangePolicy,
            MigrationScripts::movePages));
  }

  private static void drop(Draft draft) {
    draft.add(recorder -> recorder.state("the page cache is dropped"));
    lookAtFiles(draft);
  }

  static void lookAtFiles(Draft draft) {
    draft.cast.files.forEach(
        file ->
            draft.add(PageQuestions.placement(draft.whole(Optional.empty(), file), draft.margin)));
  }
}

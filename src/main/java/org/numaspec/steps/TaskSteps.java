package org.numaspec.steps;

import io.cucumber.java.ParameterType;
import io.cucumber.java.en.Given;
import io.cucumber.java.en.Then;
import io.cucumber.java.en.When;
import org.numaspec.steps.match.Is;
import org.numaspec.value.Credentials;
import org.numaspec.value.IdSet;

/** Processes and threads: their lives, their CPUs and their users. */
@Topic("Tasks")
public final class TaskSteps {
  private final World world;

  public TaskSteps(World world) {
    this.world = world;
  }

  @Given("a task {newName} on CPU {cpu}")
  @Doc(
      meaning = "A new process of root's, pinned to that CPU.",
      example = "Given a task 'web' on CPU 4")
  public void spawn(String task, int cpu) {
    world.actions().spawn(task, cpu);
  }

  @When("{task} moves to CPU {cpu}")
  @Doc(meaning = "`sched_setaffinity` with that one CPU.", example = "When 'db' moves to CPU 4")
  public void moveTo(String task, int cpu) {
    setAffinity(task, IdSet.of(cpu));
  }

  @When("{task} sets its affinity to CPU(s) {cpus}")
  @Doc(
      meaning = "`sched_setaffinity`. The task stays on its CPU if the new mask has it.",
      example = "When 'db' sets its affinity to CPUs 0-3")
  public void setAffinity(String task, IdSet cpus) {
    world.actions().setAffinity(task, cpus);
  }

  @When("{task} forks {newName}")
  @Doc(
      meaning =
          "The child inherits policy, cpuset and affinity, and shares each private page until one of them writes to it.",
      example = "When 'db' forks 'worker'")
  public void fork(String parent, String child) {
    world.actions().fork(parent, child);
  }

  @When("{task} starts a thread {newName}")
  @Doc(
      meaning =
          "The thread shares the regions, and has a policy and an affinity of its own, inherited at first.",
      example = "When 'db' starts a thread 'io'")
  public void startThread(String parent, String thread) {
    world.actions().startThread(parent, thread);
  }

  @When("{task} executes a new program")
  @Doc(
      meaning =
          "`execve`. Its regions go and its other threads end. Its policy, cpuset and affinity stay.",
      example = "When 'db' executes a new program")
  public void exec(String task) {
    world.actions().exec(task);
  }

  @When("{task} exits")
  @Doc(
      meaning = "Ends this task alone. Memory goes with the last thread of its process.",
      example = "When 'db' exits")
  public void exit(String task) {
    world.actions().exit(task);
  }

  @Given("{task} runs as user {number}{withSysNice}")
  @Doc(
      meaning = "For the whole process. A user other than 0 has no capability but the one named.",
      example = "Given 'db' runs as user 1000 with CAP_SYS_NICE")
  public void runAs(String task, long uid, boolean sysNice) {
    Credentials user =
        new Credentials(Words.within(uid, 0, Integer.MAX_VALUE, "a user id"), sysNice || uid == 0);
    world.act("setuid", linux -> linux.tasks().setCredentials(task, user));
  }

  @ParameterType("(?: with CAP_SYS_NICE)?")
  @Shown("[ with CAP_SYS_NICE]")
  public static boolean withSysNice(String text) {
    return !text.isEmpty();
  }

  @Given("{task} has an oom_score_adj of {number}")
  @Doc(
      meaning = "From -1000, which spares it, to 1000, which makes it the first victim.",
      example = "Given 'db' has an oom_score_adj of -1000")
  public void oomScoreAdj(String task, long number) {
    int adjustment = Words.within(number, -1000, 1000, "oom_score_adj");
    world.act("setting oom_score_adj", linux -> linux.tasks().setOomScoreAdj(task, adjustment));
  }

  @Then("{task} may run on CPU(s) {cpus}")
  @Doc(meaning = "`Cpus_allowed_list`.", example = "Then 'db' may run on CPU 0")
  public void mayRunOn(String task, IdSet cpus) {
    world.expect(world.linux().tasks().allowedCpus(task), Is.ids("CPU", cpus));
  }

  @Then("{task} may use memory node(s) {nodes}")
  @Doc(meaning = "`Mems_allowed_list`.", example = "Then 'db' may use memory nodes 0-2")
  public void mayUse(String task, IdSet nodes) {
    world.expect(world.linux().tasks().allowedNodes(task), Is.ids("node", nodes));
  }
}

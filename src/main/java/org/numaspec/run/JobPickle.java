package org.numaspec.run;

import io.cucumber.core.gherkin.Argument;
import io.cucumber.core.gherkin.DataTableArgument;
import io.cucumber.core.gherkin.DocStringArgument;
import io.cucumber.core.gherkin.Pickle;
import io.cucumber.core.gherkin.Step;
import io.cucumber.core.gherkin.StepType;
import io.cucumber.plugin.event.Location;
import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.numaspec.steps.catalogue.Sentence;

/**
 * A job as Cucumber's runner takes it. Cucumber's own pickles each hold on to their file's whole
 * syntax tree, which a large run cannot afford.
 */
record JobPickle(Job job) implements Pickle {
  @Override
  public List<Step> getSteps() {
    return job.spec().sentences().stream()
        .<Step>map(sentence -> new Line(sentence, job.outline().keywordAt(sentence.line())))
        .toList();
  }

  @Override
  public String getKeyword() {
    return "Scenario";
  }

  /** The language of the steps' text, whatever that of the keywords. */
  @Override
  public String getLanguage() {
    return "en";
  }

  @Override
  public String getName() {
    return job.subject().name();
  }

  @Override
  public Location getLocation() {
    return new Location(job.subject().line(), 1);
  }

  @Override
  public Location getScenarioLocation() {
    return getLocation();
  }

  @Override
  public List<String> getTags() {
    return job.subject().tags();
  }

  @Override
  public URI getUri() {
    return job.uri();
  }

  @Override
  public String getId() {
    return Integer.toString(job.subject().line());
  }

  private record Line(Sentence sentence, String getKeyword) implements Step {
    @Override
    public @Nullable Argument getArgument() {
      if (!sentence.rows().isEmpty()) {
        return new Table(sentence.rows(), getLine() + 1);
      }
      return sentence.docString().map(text -> new DocString(text, getLine() + 1)).orElse(null);
    }

    @Override
    public String getText() {
      return sentence.text();
    }

    @Override
    public int getLine() {
      return sentence.line();
    }

    @Override
    public Location getLocation() {
      return new Location(getLine(), 1);
    }

    @Override
    public StepType getType() {
      return StepType.GIVEN;
    }

    @Override
    public String getPreviousGivenWhenThenKeyword() {
      return "Given ";
    }

    @Override
    public String getId() {
      return Integer.toString(getLine());
    }
  }

  private record Table(List<List<String>> cells, int getLine) implements DataTableArgument {}

  private record DocString(String getContent, int getLine) implements DocStringArgument {
    @Override
    @SuppressWarnings("deprecation") // The interface still requires it.
    public String getContentType() {
      return "";
    }

    @Override
    public String getMediaType() {
      return "";
    }
  }
}

package org.numaspec.steps.catalogue;

import java.util.List;

/** One scenario, or one row of an outline, with its background's steps first. */
public record Spec(
    String file, String name, int line, List<String> tags, List<Sentence> sentences) {
  public Spec {
    tags = List.copyOf(tags);
    sentences = List.copyOf(sentences);
  }

  public Spec withSentences(List<Sentence> others) {
    return new Spec(file, name, line, tags, others);
  }
}

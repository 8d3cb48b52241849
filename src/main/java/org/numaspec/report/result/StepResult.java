package org.numaspec.report.result;

/**
 * One step as it ran.
 *
 * @param argument its table or doc string as Gherkin, or nothing
 */
public record StepResult(
    int line,
    String keyword,
    String text,
    String argument,
    Verdict verdict,
    long startMillis,
    long stopMillis) {}

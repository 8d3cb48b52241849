package org.numaspec.crosscheck.script;

/**
 * One part of a script: an action, or a question. Any may be left out, which makes shrinking easy.
 */
public interface Move {
  void play(Recorder recorder);
}

package org.numaspec.kernel.lib;

/** Linux has an answer here that the model does not know, so it gives none. */
public final class NotModelled extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public NotModelled(String what) {
    super("the model leaves out " + what, null, false, false);
  }
}

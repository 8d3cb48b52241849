package org.numaspec.backend;

/**
 * The back end itself broke: a tool is missing, or a guest hung or died. The spec is not at fault.
 */
public final class BackendFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public BackendFailure(String message) {
    super(message);
  }

  public BackendFailure(String message, Throwable cause) {
    super(message, cause);
  }
}

package org.numaspec.value;

/**
 * Who a task runs as. Tasks start as root; another user has no capability but the one named here.
 *
 * @param sysNice whether it holds CAP_SYS_NICE
 */
public record Credentials(int uid, boolean sysNice) {
  public static final Credentials ROOT = new Credentials(0, true);
}

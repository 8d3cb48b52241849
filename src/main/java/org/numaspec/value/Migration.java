package org.numaspec.value;

/** Which existing pages a call may move: none, MPOL_MF_MOVE or MPOL_MF_MOVE_ALL. */
public enum Migration {
  NONE,
  UNSHARED,
  ALL
}

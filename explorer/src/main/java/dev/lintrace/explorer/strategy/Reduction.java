package dev.lintrace.explorer.strategy;

import java.util.Locale;

/** Which interleavings a search leaves out. All of them stop at a state that they have seen. */
public enum Reduction {
  /** Every enabled thread at every step, invisible steps too. */
  NONE,
  /** Every enabled thread at every visible step (S-POR). */
  SAFE,
  /** Source sets, from a summary of the future that is kept for every state (DE-S-POR). */
  EAGER,
  /** Source sets, from walks of the explored graph on backtracking (DL-S-POR). */
  LAZY;

  public static final Reduction DEFAULT = EAGER;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}

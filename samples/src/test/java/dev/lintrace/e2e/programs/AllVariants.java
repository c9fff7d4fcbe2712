package dev.lintrace.e2e.programs;

import dev.lintrace.samples.S12ArrayStack;
import dev.lintrace.samples.S13NarrowedLocks;
import java.util.List;

/** Plays the three sets with one narrowing in one JVM; with none, the correct stack too. */
public final class AllVariants {
  private static final String ROUNDS_IF_CORRECT = "2000";

  private AllVariants() {}

  public static void main(String[] args) {
    String narrowing = args[0];
    boolean correct = narrowing.equals("none");
    for (String set : List.of("coarse", "optimistic", "tree")) {
      S13NarrowedLocks.main(
          correct
              ? new String[] {set, narrowing, ROUNDS_IF_CORRECT}
              : new String[] {set, narrowing});
    }
    if (correct) {
      S12ArrayStack.main(new String[] {"correct", ROUNDS_IF_CORRECT});
    }
  }
}

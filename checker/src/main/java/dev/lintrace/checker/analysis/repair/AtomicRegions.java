package dev.lintrace.checker.analysis.repair;

import dev.lintrace.checker.result.value.Site;
import java.util.List;

/** Tells which steps of a call become one atomic step under a repair. */
@FunctionalInterface
public interface AtomicRegions {
  /** Whether no other thread may run between two successive steps, given by their stacks. */
  boolean isAtomicBetween(List<Site> before, List<Site> after);
}

package dev.lintrace.checker.analysis.repair;

import dev.lintrace.checker.result.value.Site;
import java.util.List;

/** What making some sections atomic means for the steps of a call. */
@FunctionalInterface
public interface AtomicRegions {
  /** Whether no other thread may run between two successive steps, given by their stacks. */
  boolean glues(List<Site> before, List<Site> after);
}

package dev.lintrace.checker.analysis;

import java.util.List;

/** Decides where {@link Analysis#check} runs. It needs a partition only until it returns. */
public interface PartitionRunner<P, R> {
  R check(P partition);

  /** Checks the partitions in parallel, and gives the results in the partitions' order. */
  List<R> checkAll(List<P> partitions);
}

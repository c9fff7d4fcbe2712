package dev.lintrace.checker.analysis.memorymodel.partition;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A burst on its way into a part. */
final class Member {
  final Burst burst;
  final List<Touch> touches = new ArrayList<>(4);

  /** For each instruction; null for a fence. */
  final @Nullable Touch[] touchOf;

  Group group;

  Member(Burst burst, Group group) {
    this.burst = burst;
    this.group = group;
    touchOf = new Touch[burst.instructions().size()];
  }
}

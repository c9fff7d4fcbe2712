package dev.lintrace.checker.analysis.repair;

import dev.lintrace.checker.result.value.Site;
import dev.lintrace.checker.trace.event.EventNames;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A call of an object's history, with the accesses that a replay finds within it. */
final class SampledCall {
  final long start;
  long end;
  final List<CallAccess> accesses = new ArrayList<>(0);
  int thread;
  int method;
  private @Nullable EventNames names;

  SampledCall(long start, long end) {
    this.start = start;
    this.end = end;
  }

  /** Says that its accesses are complete. */
  void finish(EventNames names) {
    this.names = names;
  }

  boolean isFinished() {
    return names != null;
  }

  EventNames names() {
    return Objects.requireNonNull(names);
  }

  /** For each access the lines on its stack. All begin in one method. */
  List<List<Site>> stacks() {
    List<List<Site>> stacks = accesses.stream().map(one -> names().stack(one.place())).toList();
    if (stacks.stream().noneMatch(List::isEmpty)
        && stacks.stream()
            .allMatch(one -> CodeBlock.inOneMethod(one.get(0), stacks.get(0).get(0)))) {
      return stacks;
    }
    // The traced method is not woven, though some that it calls are.
    String name = names().method(method);
    int dot = name.lastIndexOf('.');
    Site root = new Site(name.substring(0, Math.max(0, dot)), name.substring(dot + 1), null, 0);
    return stacks.stream()
        .map(stack -> Stream.concat(Stream.of(root), stack.stream()).toList())
        .toList();
  }
}

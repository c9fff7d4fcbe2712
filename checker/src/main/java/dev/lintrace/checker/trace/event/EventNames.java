package dev.lintrace.checker.trace.event;

import dev.lintrace.checker.result.value.Site;
import dev.lintrace.checker.result.value.TestNames;
import java.util.List;

/** Names for the numbers of an {@link EventSink}. */
public interface EventNames {
  String thread(int thread);

  /** Such as {@code Ring.poll}. */
  String method(int method);

  /** Such as {@code Ring.head} or {@code items[3]}. */
  String location(long owner, int slot, int place);

  /** The lines on the stack, from the outermost traced call's own down to the access. */
  List<Site> stack(int place);

  /** The tests in which a call was made, given as to {@link EventSink#begin}. */
  default TestNames tests(int thread, long object, long timestamp) {
    return TestNames.NONE;
  }
}

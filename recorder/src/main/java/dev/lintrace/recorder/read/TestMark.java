package dev.lintrace.recorder.read;

import java.io.Serializable;
import java.util.List;

/**
 * What a thread had to do with tests, from this mark to its next. 0 stands for no test.
 *
 * @param own the test that the framework was running on this very thread
 * @param origin the test during which this thread, or one that it descends from, was made
 * @param running all tests that were running; not given beside {@code own}
 */
public record TestMark(int own, int origin, List<Integer> running) implements Serializable {
  public static final TestMark NONE = new TestMark(0, 0, List.of());
}

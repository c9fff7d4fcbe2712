package dev.lintrace.checker.trace.recorded;

import dev.lintrace.recorder.read.TestMark;
import dev.lintrace.recorder.read.TraceCatalog;
import dev.lintrace.recorder.read.TraceVisitor;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the readers of ordered traces and of traces with values share: they number the threads
 * densely, follow their open calls, and count.
 */
abstract class AccessVisitor<T extends AccessVisitor.ThreadState> implements TraceVisitor {
  static class ThreadState {
    final int number;

    /** The objects of the open calls, outermost first. */
    final LongArrayList open = new LongArrayList(0);

    TestMark mark = TestMark.NONE;

    ThreadState(int number) {
      this.number = number;
    }
  }

  /** By the recorder's ids. */
  final Int2ObjectMap<T> threads = new Int2ObjectOpenHashMap<>();

  long calls;
  long accesses;
  int lastPlace;
  private final IntArrayList recordedThreads = new IntArrayList();

  abstract T newThread(int number);

  /** Comes before the thread's open calls from this depth on are dropped. */
  void endCalls(T thread, int depth) {}

  T thread(int id) {
    T thread = threads.get(id);
    if (thread == null) {
      thread = newThread(recordedThreads.size());
      threads.put(id, thread);
      recordedThreads.add(id);
    }
    return thread;
  }

  TraceNames names(TraceCatalog catalog, Map<Long, TestAttribution> tests) {
    return new TraceNames(catalog, recordedThreads.toIntArray(), lastPlace, tests);
  }

  @Override
  public void marked(int thread, TestMark mark) {
    thread(thread).mark = mark;
  }

  @Override
  public void returned(int thread, long object, long timestamp, @Nullable Object result) {
    returnedVoid(thread, object, timestamp);
  }

  @Override
  public void threw(int thread, long object, long timestamp, int exceptionClass) {
    returnedVoid(thread, object, timestamp);
  }

  /** Also ends the calls within this one whose returns were lost. */
  @Override
  public void returnedVoid(int id, long object, long timestamp) {
    T thread = thread(id);
    int depth = thread.open.lastIndexOf(object);
    if (depth >= 0) {
      endCalls(thread, depth);
      thread.open.size(depth);
    }
  }
}

package dev.lintrace.agent.calls;

import dev.lintrace.recorder.write.EventWriter;
import dev.lintrace.recorder.write.Recording;
import java.lintrace.TestHook;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Records what is known of each thread's test, and leaves conclusions to the checker. A thread
 * writes a mark before its first call after any test has started or finished.
 */
public final class TestTracker extends TestHook {
  private static final int[] NO_TESTS = {};
  private static final int NONE = 0;
  private static final int THREADS_BEFORE_PRUNING = 64;
  private static final String JUPITER = "org.junit.jupiter.engine.";

  /** On a runner, its test. On any other thread, the test that it descends from. */
  private static final InheritableThreadLocal<@Nullable Test> CURRENT =
      new InheritableThreadLocal<>();

  /** What one thread has to do with tests. */
  static final class Role {
    /** The running tests at its last mark; null if that mark holds for no further event. */
    private int @Nullable [] marked = NO_TESTS;

    /** Whether the framework runs tests on it. */
    private boolean isRunner;

    /** The number that is kept for the test whose instance it is making. */
    private int upcoming;

    private boolean registered;
  }

  private record Started(Thread thread, int number) {}

  private static final class Test {
    final int number;
    final @Nullable Test parent;

    /** What its thread was running before; one that waits may take on other tests meanwhile. */
    final @Nullable Test interrupted;

    final List<Started> threads = new ArrayList<>();
    int pruneAt = THREADS_BEFORE_PRUNING;
    int runningChildren;
    volatile boolean finished;

    Test(int number, @Nullable Test parent, @Nullable Test interrupted) {
      this.number = number;
      this.parent = parent;
      this.interrupted = interrupted;
    }
  }

  private final Recording recording;
  private final StackWalker stack = StackWalker.getInstance();

  private final Map<String, Test> byKey = new HashMap<>();

  /** The tests that run, and the groups in which none does. Each change makes a new array. */
  private volatile int[] running = NO_TESTS;

  TestTracker(Recording recording) {
    this.recording = recording;
  }

  @Override
  public void started(String key, String parent, String name, boolean isGroup) {
    ThreadState thread = ThreadState.current();
    thread.muted = true;
    try {
      Role role = thread.role;
      int number = role.upcoming == NONE || isGroup ? recording.newTest() : role.upcoming;
      Test group;
      synchronized (this) {
        group = byKey.get(parent);
        Test test = new Test(number, group, role.isRunner ? own() : null);
        byKey.put(key, test);
        CURRENT.set(test);
        count(group, 1);
      }
      role.isRunner = true;
      role.upcoming = NONE;
      recording.defineTest(number, group == null ? NONE : group.number, isGroup, name);
    } finally {
      thread.muted = false;
    }
  }

  @Override
  public void finished(String key) {
    ThreadState thread = ThreadState.current();
    thread.muted = true;
    thread.role.upcoming = NONE;
    try {
      Test test;
      int[] survivors;
      synchronized (this) {
        test = byKey.remove(key);
        if (test == null) {
          return;
        }
        test.finished = true;
        count(test.parent, -1);
        test.threads.removeIf(started -> !started.thread.isAlive());
        survivors = test.threads.stream().mapToInt(Started::number).toArray();
        test.threads.clear();
      }
      if (thread.role.isRunner) {
        CURRENT.set(own());
      }
      recording.testFinished(test.number, survivors);
    } finally {
      thread.muted = false;
    }
  }

  @Override
  public synchronized int numberOf(String key) {
    Test test = byKey.get(key);
    return test == null ? NONE : test.number;
  }

  @Override
  public String folder() {
    return String.valueOf(recording.folder());
  }

  @Override
  public long flush() {
    return recording.flush();
  }

  /** The thread must be muted. */
  void beforeCall(ThreadState thread, EventWriter writer) {
    if (thread.role.marked != running) {
      mark(thread.role, writer);
    }
  }

  /** What a static initializer makes belongs to no test, and a test's instance precedes it. */
  void beforeConstruction(ThreadState thread, EventWriter writer) {
    Role role = thread.role;
    if (running == NO_TESTS) {
      return;
    }
    Creator creator = stack.walk(frames -> creator(frames.iterator()));
    if (creator == Creator.OTHER) {
      beforeCall(thread, writer);
      return;
    }
    if (creator == Creator.TEST_INSTANCE && role.upcoming == NONE) {
      role.upcoming = recording.newTest();
    }
    writer.markTests(creator == Creator.TEST_INSTANCE ? role.upcoming : NONE, NONE, NO_TESTS);
    role.marked = null;
  }

  private enum Creator {
    STATIC_INITIALIZER,
    TEST_INSTANCE,
    OTHER
  }

  /** Should Jupiter rename these methods, fields have no known test, which is safe. */
  private static Creator creator(Iterator<StackWalker.StackFrame> frames) {
    boolean inTestConstructor = false;
    while (frames.hasNext()) {
      StackWalker.StackFrame frame = frames.next();
      String method = frame.getMethodName();
      if (method.equals("<clinit>")) {
        return Creator.STATIC_INITIALIZER;
      } else if (frame.getClassName().startsWith(JUPITER)) {
        inTestConstructor |= method.equals("invokeTestClassConstructor");
        if (method.equals("prepare") || method.equals("before") || method.equals("execute")) {
          if (frame.getClassName().endsWith("TestDescriptor")) {
            boolean forOneTest = frame.getClassName().endsWith(".TestMethodTestDescriptor");
            return forOneTest && inTestConstructor ? Creator.TEST_INSTANCE : Creator.OTHER;
          }
        }
      }
    }
    return Creator.OTHER;
  }

  private void mark(Role role, EventWriter writer) {
    int[] now = running;
    Role actual = ThreadState.current().role; // A substitute state has its thread's test.
    if (actual.upcoming != NONE) {
      writer.markTests(actual.upcoming, NONE, NO_TESTS);
    } else if (actual.isRunner) {
      Test own = own();
      writer.markTests(own == null ? NONE : own.number, NONE, own == null ? now : NO_TESTS);
    } else {
      Test origin = CURRENT.get();
      if (origin != null && !role.registered) {
        role.registered = true;
        register(origin, writer.thread());
      }
      writer.markTests(NONE, origin == null ? NONE : origin.number, now);
    }
    role.marked = now;
  }

  private synchronized void register(Test origin, int thread) {
    if (origin.finished) {
      recording.testFinished(origin.number, new int[] {thread});
      return;
    }
    if (origin.threads.size() >= origin.pruneAt) {
      origin.threads.removeIf(started -> !started.thread.isAlive());
      origin.pruneAt = THREADS_BEFORE_PRUNING + 2 * origin.threads.size();
    }
    origin.threads.add(new Started(Thread.currentThread(), thread));
  }

  /** A runner's innermost test that has not finished. */
  private static @Nullable Test own() {
    Test test = CURRENT.get();
    while (test != null && test.finished) {
      test = test.interrupted;
    }
    return test;
  }

  private void count(@Nullable Test group, int change) {
    if (group != null) {
      group.runningChildren += change;
    }
    running =
        byKey.values().stream()
            .filter(test -> test.runningChildren == 0)
            .mapToInt(test -> test.number)
            .sorted()
            .toArray();
  }
}

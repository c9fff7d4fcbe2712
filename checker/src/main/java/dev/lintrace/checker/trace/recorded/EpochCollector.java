package dev.lintrace.checker.trace.recorded;

import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.trace.event.EventKind;
import dev.lintrace.checker.trace.event.MemoryLocation;
import dev.lintrace.checker.trace.event.MemoryPartition;
import dev.lintrace.recorder.format.ModeCode;
import dev.lintrace.recorder.format.StepCode;
import dev.lintrace.recorder.format.TypeCode;
import dev.lintrace.recorder.read.TestMark;
import dev.lintrace.recorder.read.TraceCatalog;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gathers each thread's events into whole fenced epochs, and notes the calls that hold them. */
final class EpochCollector extends AccessVisitor<EpochCollector.EpochThread> {
  /** What many epochs have in common. Outside a call, the method and the site are 0. */
  record Context(int method, int site, TestMark mark) implements Serializable {}

  private static final long NO_EPOCH = -1;

  static final class EpochThread extends ThreadState {
    final HeldLocks locks;

    /** Those of the open epoch, as {@link EpochSorter#add} takes them. */
    final LongArrayList events = new LongArrayList(0);

    int method;
    int site;
    boolean slowed;
    long begin = NO_EPOCH;

    EpochThread(int number, HeldLocks locks) {
      super(number);
      this.locks = locks;
    }
  }

  final ObjectClasses objects = new ObjectClasses();
  final EpochGaps gaps = new EpochGaps();
  final List<Context> contexts = new ArrayList<>();
  private final Map<Context, Integer> contextNumbers = new HashMap<>();
  private final EpochSorter sorter;
  private final TimeCheck time;

  EpochCollector(EpochSorter sorter, Budget budget) {
    this.sorter = sorter;
    time = new TimeCheck(budget);
  }

  @Override
  EpochThread newThread(int number) {
    return new EpochThread(number, new HeldLocks(sorter.usages));
  }

  @Override
  EpochThread thread(int id) {
    time.countEvent();
    return super.thread(id);
  }

  /** Ends the filling. */
  TraceNames finish(TraceCatalog catalog) {
    threads.values().forEach(this::abandonEpoch);
    return names(catalog, Map.of());
  }

  @Override
  public void object(int thread, long object, int classId) {
    objects.define(object, classId);
  }

  @Override
  public void call(
      int id, long object, long timestamp, int method, int site, List<@Nullable Object> args) {
    calls++;
    objects.call(object);
    EpochThread thread = thread(id);
    if (thread.open.isEmpty()) {
      thread.method = method;
      thread.site = site;
      thread.slowed = false;
    }
    thread.open.add(object);
  }

  @Override
  public void exposed(long owner, int slot) {
    sorter.usages.exposed(owner, slot);
  }

  @Override
  public void epochBegan(int id, long timestamp) {
    EpochThread thread = thread(id);
    abandonEpoch(thread);
    thread.begin = timestamp;
  }

  @Override
  @SuppressWarnings("checkstyle:ParameterNumber")
  public void step(
      int id,
      StepCode step,
      ModeCode mode,
      long owner,
      int slot,
      int place,
      TypeCode type,
      long value,
      long written) {
    EpochThread thread = thread(id);
    accesses += RecorderCodes.isAccess(step) ? 1 : 0;
    lastPlace = Math.max(lastPlace, place);
    EventKind kind = RecorderCodes.kind(step);
    switch (step) {
      case LOCK, UNLOCK, WAIT, WAKE ->
          kind = thread.locks.apply(step, new MemoryLocation(owner, slot));
      case LOCK_SHARED -> kind = null; // It only acquires, which no store buffer can show.
      case FRESH -> sorter.usages.fresh(owner);
      case KEPT -> sorter.usages.kept(owner, slot);
      case UNSEEN -> {
        gaps.unseenCall();
        thread.locks.exposeAll();
      }
      default -> {}
    }
    if (kind != null && thread.begin != NO_EPOCH) {
      thread.events.add(
          EpochSorter.tag(
              kind, RecorderCodes.mode(kind, mode), RecorderCodes.type(kind, type), place));
      thread.events.add(owner);
      thread.events.add(slot);
      thread.events.add(value);
      thread.events.add(written);
    }
  }

  @Override
  public void epochEnded(int id, long timestamp, int slowPaths) {
    EpochThread thread = thread(id);
    boolean inCall = !thread.open.isEmpty();
    if (inCall && slowPaths != 0) {
      gaps.slowed(slowPaths, !thread.slowed);
      thread.slowed = true;
    }
    if (!thread.events.isEmpty()) {
      Context context =
          new Context(inCall ? thread.method : 0, inCall ? thread.site : NO_SITE, thread.mark);
      long object = inCall ? thread.open.getLong(0) : MemoryPartition.NO_OBJECT;
      sorter.add(thread.number, thread.begin, timestamp, thread.events, object, number(context));
    }
    thread.events.clear();
    thread.begin = NO_EPOCH;
  }

  private void abandonEpoch(EpochThread thread) {
    if (thread.begin != NO_EPOCH) {
      gaps.neverEnded(thread.number, thread.begin);
    }
    thread.events.clear();
  }

  private int number(Context context) {
    return contextNumbers.computeIfAbsent(
        context,
        added -> {
          contexts.add(added);
          return contexts.size() - 1;
        });
  }
}

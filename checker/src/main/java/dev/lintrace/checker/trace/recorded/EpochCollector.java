package dev.lintrace.checker.trace.recorded;

import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.trace.MemoryPartition;
import dev.lintrace.checker.trace.event.MemoryLocation;
import dev.lintrace.recorder.format.ModeCode;
import dev.lintrace.recorder.format.StepCode;
import dev.lintrace.recorder.format.TypeCode;
import dev.lintrace.recorder.read.TestMark;
import dev.lintrace.recorder.read.TraceCatalog;
import dev.lintrace.recorder.read.TraceVisitor;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2ObjectMaps;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gathers each thread's steps into whole bursts, and notes the calls that hold them. */
final class EpochCollector implements TraceVisitor {
  /** What many bursts have in common. Outside a call, the method and the site are 0. */
  record Context(int method, int site, TestMark mark) {}

  private static final long NO_BURST = -1;
  private static final int EVENTS_BETWEEN_CLOCK_READS = 1 << 12;

  private static final class Strand {
    final int number;
    final HeldLocks holds;

    /** The objects of the open calls, outermost first. */
    final LongArrayList open = new LongArrayList(0);

    final LongArrayList steps = new LongArrayList(0);
    TestMark mark = TestMark.NONE;
    int method;
    int site;
    boolean slowed;
    long begin = NO_BURST;

    Strand(int number, HeldLocks holds) {
      this.number = number;
      this.holds = holds;
    }
  }

  final ObjectClasses objects = new ObjectClasses();
  final EpochGaps gaps = new EpochGaps();

  private final EpochSorter order;
  private final Budget budget;
  private final Int2ObjectMap<Strand> strands = new Int2ObjectOpenHashMap<>();
  private final IntArrayList recordedThreads = new IntArrayList();
  private final List<Context> contexts = new ArrayList<>();
  private final Map<Context, Integer> contextNumbers = new HashMap<>();
  private long events;
  private long calls;
  private long accesses;
  private int lastPlace;

  EpochCollector(EpochSorter order, Budget budget) {
    this.order = order;
    this.budget = budget;
  }

  /** Whether a step counts as an access of memory. */
  static boolean isAccess(StepCode step) {
    return switch (step) {
      case FRESH, KEPT, FENCE, UNSEEN -> false;
      default -> true;
    };
  }

  long calls() {
    return calls;
  }

  long accesses() {
    return accesses;
  }

  Context context(int number) {
    return contexts.get(number);
  }

  int recordedThread(int thread) {
    return recordedThreads.getInt(thread);
  }

  /** Ends the filling. */
  TraceNames finish(TraceCatalog catalog) {
    strands.values().forEach(this::abandonBurst);
    return new TraceNames(
        catalog, recordedThreads.toIntArray(), lastPlace, Long2ObjectMaps.emptyMap());
  }

  @Override
  public void object(int thread, long object, int classId) {
    objects.define(object, classId);
  }

  @Override
  public void marked(int thread, TestMark mark) {
    strand(thread).mark = mark;
  }

  @Override
  public void call(
      int thread, long object, long ticket, int method, int site, List<@Nullable Object> args) {
    calls++;
    objects.call(object);
    Strand strand = strand(thread);
    if (strand.open.isEmpty()) {
      strand.method = method;
      strand.site = site;
      strand.slowed = false;
    }
    strand.open.add(object);
  }

  @Override
  public void returned(int thread, long object, long ticket, @Nullable Object result) {
    returnedVoid(thread, object, ticket);
  }

  @Override
  public void threw(int thread, long object, long ticket, int exceptionClass) {
    returnedVoid(thread, object, ticket);
  }

  /** Also ends the calls within this one whose returns were lost. */
  @Override
  public void returnedVoid(int thread, long object, long ticket) {
    LongArrayList open = strand(thread).open;
    int call = open.lastIndexOf(object);
    if (call >= 0) {
      open.size(call);
    }
  }

  @Override
  public void exposed(long owner, int slot) {
    order.lives().exposed(owner, slot);
  }

  @Override
  public void epochBegan(int thread, long ticket) {
    Strand strand = strand(thread);
    abandonBurst(strand);
    strand.begin = ticket;
  }

  @Override
  @SuppressWarnings("checkstyle:ParameterNumber")
  public void step(
      int thread,
      StepCode step,
      ModeCode mode,
      long owner,
      int slot,
      int place,
      TypeCode type,
      long value,
      long written) {
    Strand strand = strand(thread);
    accesses += isAccess(step) ? 1 : 0;
    lastPlace = Math.max(lastPlace, place);
    StepCode kept = sift(strand, step, owner, slot);
    if (kept != null && strand.begin != NO_BURST) {
      strand.steps.add(FenceLowering.label(kept, mode, type, place));
      strand.steps.add(owner);
      strand.steps.add(slot);
      strand.steps.add(value);
      strand.steps.add(written);
    }
  }

  /** The step as the machine must run it, or null if it need not. */
  private @Nullable StepCode sift(Strand strand, StepCode step, long owner, int slot) {
    return switch (step) {
      case READ, WRITE, UPDATE, MISMATCH, FENCE, UNLOCK_SHARED -> step;
      case LOCK, UNLOCK, WAIT, WAKE -> strand.holds.apply(step, new MemoryLocation(owner, slot));
      case LOCK_SHARED -> null;
      case FRESH -> {
        order.lives().fresh(owner);
        yield null;
      }
      case KEPT -> {
        order.lives().kept(owner, slot);
        yield null;
      }
      case UNSEEN -> {
        gaps.unseenCall();
        strand.holds.exposeAll();
        yield null;
      }
    };
  }

  @Override
  public void epochEnded(int thread, long ticket, int marks) {
    Strand strand = strand(thread);
    boolean inCall = !strand.open.isEmpty();
    if (inCall && marks != 0) {
      gaps.slowed(marks, !strand.slowed);
      strand.slowed = true;
    }
    if (!strand.steps.isEmpty()) {
      Context context =
          new Context(inCall ? strand.method : 0, inCall ? strand.site : NO_SITE, strand.mark);
      long object = inCall ? strand.open.getLong(0) : MemoryPartition.NO_OBJECT;
      order.add(strand.number, strand.begin, ticket, strand.steps, object, number(context));
    }
    strand.steps.clear();
    strand.begin = NO_BURST;
  }

  private void abandonBurst(Strand strand) {
    if (strand.begin != NO_BURST) {
      gaps.neverEnded(strand.number, strand.begin);
    }
    strand.steps.clear();
  }

  private int number(Context context) {
    return contextNumbers.computeIfAbsent(
        context,
        added -> {
          contexts.add(added);
          return contexts.size() - 1;
        });
  }

  private Strand strand(int thread) {
    if (events++ % EVENTS_BETWEEN_CLOCK_READS == 0) {
      budget.check();
    }
    Strand strand = strands.get(thread);
    if (strand == null) {
      strand = new Strand(recordedThreads.size(), new HeldLocks(order.lives()));
      strands.put(thread, strand);
      recordedThreads.add(thread);
    }
    return strand;
  }
}

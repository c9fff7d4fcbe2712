package dev.lintrace.checker.trace.recorded;

import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.trace.recorded.CallLog.Kind;
import dev.lintrace.recorder.format.AccessCode;
import dev.lintrace.recorder.format.ModeCode;
import dev.lintrace.recorder.format.StepCode;
import dev.lintrace.recorder.format.TypeCode;
import dev.lintrace.recorder.read.TestMark;
import dev.lintrace.recorder.read.TraceVisitor;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Regroups a trace by object. Each event goes, packed, to the bucket of its object, and a bucket
 * replays each thread's events in the order in which they came. So the heap needs to hold one
 * bucket for each core, about a thousandth of a trace of many objects, and never the whole. An
 * object of many calls is regrouped by time too; see {@link SegmentLogs}.
 */
final class ObjectBuckets implements TraceVisitor {
  // Fixed, so that a report does not depend on the machine.
  private static final int BUCKET_BITS = 10;
  static final int SEGMENT_BITS = 15;
  private static final int FEWEST_SEGMENTS_LEFT_STORED = 8;

  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  /** All events of some objects. */
  final class Bucket {
    private final CallLog first = newLog();
    private final Long2ObjectMap<SegmentLogs> later = new Long2ObjectLinkedOpenHashMap<>(0);
    private long calls;

    long calls() {
      return calls;
    }

    void replay(TraceVisitor visitor) {
      first.replay(visitor);
      later.values().forEach(rest -> rest.logs().forEach(log -> log.replay(visitor)));
    }

    /** As {@link #replay}, but a long history is only told where its later segments are. */
    void replayShort(HistoryAssembler assembler) {
      first.replay(assembler);
      later.forEach(
          (object, rest) -> {
            if (rest.segments() < FEWEST_SEGMENTS_LEFT_STORED) {
              rest.logs().forEach(log -> log.replay(assembler));
            } else {
              assembler.continuesIn(object, rest);
            }
          });
    }

    private CallLog logOfCall(int thread, long object, long timestamp) {
      calls++;
      if (timestamp >> segmentBits <= 0) {
        return first;
      }
      SegmentLogs rest = later.get(object);
      if (rest == null) {
        rest = new SegmentLogs(segmentBits, budget, ObjectBuckets.this::newLog);
        later.put(object, rest);
      }
      return rest.begin(thread, timestamp);
    }

    private void seal() {
      first.seal();
      later.values().forEach(rest -> rest.logs().forEach(CallLog::seal));
    }
  }

  private final Long2ObjectMap<Bucket> buckets = new Long2ObjectOpenHashMap<>();
  private final List<TestMark> marks = new ArrayList<>(List.of(TestMark.NONE));
  private final Object2IntMap<TestMark> markNumbers = new Object2IntOpenHashMap<>();
  private final Int2IntMap markOfThread = new Int2IntOpenHashMap();
  private final LongUnaryOperator bucketOf;
  private final int segmentBits;
  private final BlockStore store;
  private final Budget budget;
  private final TimeCheck time;
  private ObjLongConsumer<TestMark> markWatcher = (mark, bucket) -> {};

  private long accesses;
  private long accessesWithValues;

  ObjectBuckets(BlockStore store, Budget budget) {
    this(
        store,
        budget,
        object -> (object * GOLDEN_RATIO) >>> (Long.SIZE - BUCKET_BITS),
        SEGMENT_BITS);
  }

  ObjectBuckets(BlockStore store, Budget budget, LongUnaryOperator bucketOf, int segmentBits) {
    this.segmentBits = segmentBits;
    this.bucketOf = bucketOf;
    this.store = store;
    this.budget = budget;
    time = new TimeCheck(budget);
  }

  /** Ends the filling, and gives the buckets that hold a call. */
  List<Bucket> finish() {
    List<Bucket> called =
        buckets
            .keySet()
            .longStream()
            .sorted()
            .mapToObj(buckets::get)
            .filter(bucket -> bucket.calls > 0)
            .toList();
    called.forEach(Bucket::seal);
    return called;
  }

  /** A bucket with its events so far. The filling may go on later. */
  Bucket sealed(long number) {
    Bucket bucket = buckets.get(number);
    bucket.seal();
    return bucket;
  }

  /** How many slots were accessed. The buckets do not hold them. */
  long accesses() {
    return accesses;
  }

  /** As {@link #accesses}, for those of {@code fields=values}. */
  long accessesWithValues() {
    return accessesWithValues;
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
    time.countEvent();
    accessesWithValues += RecorderCodes.isAccess(step) ? 1 : 0;
  }

  @Override
  public void access(
      int thread, AccessCode kind, long stamp, long owner, int slot, int count, int place) {
    time.countEvent();
    accesses += count;
  }

  @Override
  public void marked(int thread, TestMark mark) {
    if (markNumbers.putIfAbsent(mark, marks.size()) == 0) {
      marks.add(mark);
    }
    markOfThread.put(thread, markNumbers.getInt(mark));
  }

  /** The watcher is told each mark that goes into a bucket, with the bucket's number. */
  void watchMarks(ObjLongConsumer<TestMark> watcher) {
    markWatcher = watcher;
  }

  @Override
  public void object(int thread, long object, int classId) {
    bucket(object).first.begin(Kind.OBJECT, thread, object).number(classId);
  }

  @Override
  public void constructed(int thread, long object, int constructor, List<@Nullable Object> args) {
    BlockWriter out = beginMarked(bucket(object).first, Kind.CONSTRUCTED, thread, object);
    out.number(constructor);
    out.values(args);
  }

  @Override
  public void call(
      int thread, long object, long timestamp, int method, int site, List<@Nullable Object> args) {
    CallLog log = bucket(object).logOfCall(thread, object, timestamp);
    BlockWriter out = beginMarked(log, Kind.CALL, thread, object);
    out.timestamp(timestamp);
    out.number(method);
    out.number(site);
    out.values(args);
  }

  @Override
  public void returned(int thread, long object, long timestamp, @Nullable Object result) {
    BlockWriter out = follow(Kind.RETURNED, thread, object);
    out.timestamp(timestamp);
    out.value(result);
  }

  @Override
  public void returnedVoid(int thread, long object, long timestamp) {
    follow(Kind.RETURNED_VOID, thread, object).timestamp(timestamp);
  }

  @Override
  public void threw(int thread, long object, long timestamp, int exceptionClass) {
    BlockWriter out = follow(Kind.THREW, thread, object);
    out.timestamp(timestamp);
    out.number(exceptionClass);
  }

  @Override
  public void callback(
      int thread, long object, List<@Nullable Object> given, @Nullable Object result) {
    BlockWriter out = follow(Kind.CALLBACK, thread, object);
    out.values(given);
    out.value(result);
  }

  @Override
  public void callbackThrew(
      int thread, long object, List<@Nullable Object> given, int exceptionClass) {
    BlockWriter out = follow(Kind.CALLBACK_THREW, thread, object);
    out.values(given);
    out.number(exceptionClass);
  }

  private BlockWriter beginMarked(CallLog log, Kind kind, int thread, long object) {
    int mark = markOfThread.get(thread);
    if (log.mark(thread, object, mark)) {
      markWatcher.accept(marks.get(mark), bucketOf.applyAsLong(object));
    }
    return log.begin(kind, thread, object);
  }

  /** Begins an event in the log of the thread's open call. */
  private BlockWriter follow(Kind kind, int thread, long object) {
    Bucket bucket = bucket(object);
    SegmentLogs rest = bucket.later.get(object);
    CallLog log = null;
    if (rest != null) {
      boolean goesOn = kind == Kind.CALLBACK || kind == Kind.CALLBACK_THREW;
      log = goesOn ? rest.current(thread) : rest.end(thread);
    }
    return (log == null ? bucket.first : log).begin(kind, thread, object);
  }

  private Bucket bucket(long object) {
    time.countEvent();
    long number = bucketOf.applyAsLong(object);
    Bucket bucket = buckets.get(number);
    if (bucket == null) {
      bucket = new Bucket();
      buckets.put(number, bucket);
    }
    return bucket;
  }

  private CallLog newLog() {
    return new CallLog(store, budget, marks);
  }
}

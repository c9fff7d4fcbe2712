package dev.lintrace.checker.input.trace;

import dev.lintrace.checker.budget.Budget;
import dev.lintrace.recorder.format.AccessKind;
import dev.lintrace.recorder.format.Mode;
import dev.lintrace.recorder.format.Step;
import dev.lintrace.recorder.format.ValueType;
import dev.lintrace.recorder.read.TestMark;
import dev.lintrace.recorder.read.TraceVisitor;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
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
 * replays its events in the order in which they came. So the heap needs to hold one bucket for each
 * core, about a thousandth of a trace of many objects, and never the whole.
 */
final class Buckets implements TraceVisitor {
  // Fixed, so that a report does not depend on the machine.
  private static final int BUCKET_BITS = 10;
  private static final int BLOCK_BYTES = 8_000;
  private static final int EVENTS_BETWEEN_CLOCK_READS = 1 << 12;
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  private enum Kind {
    OBJECT,
    CONSTRUCTED,
    CALL,
    RETURNED,
    RETURNED_VOID,
    THREW,
    CALLBACK,
    CALLBACK_THREW,
    MARK
  }

  private static final Kind[] KINDS = Kind.values();

  /** All events of some objects. */
  final class Bucket {
    private final List<BlockStore.Block> blocks = new ArrayList<>();
    private final BlockWriter tail = new BlockWriter();
    private long calls;

    /** The thread and the mark of the last event here that has one. */
    private int markedThread;

    private int markedWith;

    long calls() {
      return calls;
    }

    void replay(TraceVisitor visitor) {
      for (BlockStore.Block block : blocks) {
        budget.check();
        BlockReader in = new BlockReader(block.read());
        while (in.hasMore()) {
          replayEvent(in, visitor);
        }
      }
    }

    private void seal() {
      if (tail.size() > 0) {
        blocks.add(tail.seal(store));
      }
    }
  }

  private final Long2ObjectMap<Bucket> buckets = new Long2ObjectOpenHashMap<>();
  private final List<TestMark> marks = new ArrayList<>(List.of(TestMark.NONE));
  private final Object2IntMap<TestMark> markNumbers = new Object2IntOpenHashMap<>();
  private final Int2IntMap markOfThread = new Int2IntOpenHashMap();
  private final LongUnaryOperator bucketOf;
  private final BlockStore store;
  private final Budget budget;
  private ObjLongConsumer<TestMark> markWatcher = (mark, bucket) -> {};
  private long events;
  private long accesses;
  private long accessesWithValues;

  Buckets(BlockStore store, Budget budget) {
    this(store, budget, object -> (object * GOLDEN_RATIO) >>> (Long.SIZE - BUCKET_BITS));
  }

  Buckets(BlockStore store, Budget budget, LongUnaryOperator bucketOf) {
    this.bucketOf = bucketOf;
    this.store = store;
    this.budget = budget;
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
      Step step,
      Mode mode,
      long owner,
      int slot,
      int place,
      ValueType type,
      long value,
      long written) {
    tick();
    accessesWithValues += BurstGatherer.isAccess(step) ? 1 : 0;
  }

  @Override
  public void access(
      int thread, AccessKind kind, long stamp, long owner, int slot, int count, int place) {
    tick();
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
    begin(Kind.OBJECT, thread, object).number(classId);
  }

  @Override
  public void constructed(int thread, long object, int constructor, List<@Nullable Object> args) {
    mark(thread, object);
    BlockWriter out = begin(Kind.CONSTRUCTED, thread, object);
    out.number(constructor);
    out.values(args);
  }

  @Override
  public void call(
      int thread, long object, long ticket, int method, int site, List<@Nullable Object> args) {
    bucket(object).calls++;
    mark(thread, object);
    BlockWriter out = begin(Kind.CALL, thread, object);
    out.number(ticket);
    out.number(method);
    out.number(site);
    out.values(args);
  }

  @Override
  public void returned(int thread, long object, long ticket, @Nullable Object result) {
    BlockWriter out = begin(Kind.RETURNED, thread, object);
    out.number(ticket);
    out.value(result);
  }

  @Override
  public void returnedVoid(int thread, long object, long ticket) {
    begin(Kind.RETURNED_VOID, thread, object).number(ticket);
  }

  @Override
  public void threw(int thread, long object, long ticket, int exceptionClass) {
    BlockWriter out = begin(Kind.THREW, thread, object);
    out.number(ticket);
    out.number(exceptionClass);
  }

  @Override
  public void callback(
      int thread, long object, List<@Nullable Object> given, @Nullable Object result) {
    BlockWriter out = begin(Kind.CALLBACK, thread, object);
    out.values(given);
    out.value(result);
  }

  @Override
  public void callbackThrew(
      int thread, long object, List<@Nullable Object> given, int exceptionClass) {
    BlockWriter out = begin(Kind.CALLBACK_THREW, thread, object);
    out.values(given);
    out.number(exceptionClass);
  }

  private void mark(int thread, long object) {
    int mark = markOfThread.get(thread);
    Bucket bucket = bucket(object);
    if (mark != 0 && (bucket.markedThread != thread || bucket.markedWith != mark)) {
      bucket.markedThread = thread;
      bucket.markedWith = mark;
      begin(Kind.MARK, thread, object).number(mark);
      markWatcher.accept(marks.get(mark), bucketOf.applyAsLong(object));
    }
  }

  private void tick() {
    if (events++ % EVENTS_BETWEEN_CLOCK_READS == 0) {
      budget.check();
    }
  }

  private BlockWriter begin(Kind kind, int thread, long object) {
    tick();
    Bucket bucket = bucket(object);
    if (bucket.tail.size() >= BLOCK_BYTES) {
      bucket.seal();
    }
    bucket.tail.constant(kind);
    bucket.tail.number(thread);
    bucket.tail.number(object);
    return bucket.tail;
  }

  private Bucket bucket(long object) {
    return buckets.computeIfAbsent(bucketOf.applyAsLong(object), number -> new Bucket());
  }

  private void replayEvent(BlockReader in, TraceVisitor to) {
    Kind kind = KINDS[in.integer()];
    int thread = in.integer();
    long object = in.number();
    switch (kind) {
      case MARK -> to.marked(thread, marks.get(in.integer()));
      case OBJECT -> to.object(thread, object, in.integer());
      case CONSTRUCTED -> to.constructed(thread, object, in.integer(), in.values());
      case CALL -> to.call(thread, object, in.number(), in.integer(), in.integer(), in.values());
      case RETURNED -> to.returned(thread, object, in.number(), in.value());
      case RETURNED_VOID -> to.returnedVoid(thread, object, in.number());
      case THREW -> to.threw(thread, object, in.number(), in.integer());
      case CALLBACK -> to.callback(thread, object, in.values(), in.value());
      case CALLBACK_THREW -> to.callbackThrew(thread, object, in.values(), in.integer());
    }
  }
}

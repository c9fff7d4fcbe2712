package dev.lintrace.checker.trace.recorded;

import dev.lintrace.checker.result.value.Site;
import dev.lintrace.checker.trace.LoadedObject;
import dev.lintrace.checker.trace.history.CallbackRun;
import dev.lintrace.checker.trace.history.Method;
import dev.lintrace.checker.trace.history.ObjectOrigin;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Outcome;
import dev.lintrace.checker.trace.recorded.CatalogResolver.Missing;
import dev.lintrace.recorder.read.TestMark;
import dev.lintrace.recorder.read.TraceVisitor;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/** Pairs the calls of some objects with their callbacks and returns, into one history an object. */
final class HistoryAssembler implements TraceVisitor {
  /** A call that has not ended yet. */
  private static final class OpenCall {
    final long object;
    final long start;
    final Method method;
    final @Nullable Site site;
    final List<@Nullable Object> args;
    List<CallbackRun> callbacks = List.of();

    /** The same thread's open call before this one, on any object. */
    @Nullable OpenCall outer;

    OpenCall(
        long object, long start, Method method, @Nullable Site site, List<@Nullable Object> args) {
      this.object = object;
      this.start = start;
      this.method = method;
      this.site = site;
      this.args = args;
    }

    Operation ended(int thread, Outcome outcome, long end) {
      return new Operation(thread, method, args, outcome, start, end, site, callbacks);
    }
  }

  private final CatalogResolver definitions;
  private final BiConsumer<RecordedObject, Operation> calls;
  private final Long2ObjectMap<RecordedObject> objects = new Long2ObjectLinkedOpenHashMap<>();
  private final Int2ObjectMap<@Nullable OpenCall> innermost = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectMap<TestMark> marks = new Int2ObjectOpenHashMap<>();

  HistoryAssembler(CatalogResolver definitions) {
    this(definitions, RecordedObject::add);
  }

  /** The calls go to this consumer, and not into their objects' histories. */
  HistoryAssembler(CatalogResolver definitions, BiConsumer<RecordedObject, Operation> calls) {
    this.definitions = definitions;
    this.calls = calls;
  }

  /** The object has these calls too, which are not replayed. */
  void continuesIn(long object, SegmentLogs later) {
    recorded(object).later = later;
  }

  /** Goes on with an object that another assembler has begun. */
  void resume(long number, RecordedObject object) {
    objects.put(number, object);
  }

  /**
   * Hands over each object that was called, and lets go of it.
   *
   * @param nameSuffix ends each object's name
   */
  void finish(String nameSuffix, Consumer<LoadedObject> sink) {
    finish((object, number) -> sink.accept(object.load(number, nameSuffix, definitions)));
  }

  void finish(ObjLongConsumer<RecordedObject> sink) {
    innermost.forEach(
        (thread, last) -> {
          for (OpenCall call = last; call != null; call = call.outer) {
            calls.accept(
                recorded(call.object), call.ended(thread, Outcome.PENDING, Operation.NEVER));
          }
        });
    for (long number : objects.keySet().toLongArray()) {
      RecordedObject object = objects.remove(number);
      if (object.calls > 0 || object.later != null) {
        sink.accept(object, number);
      }
    }
  }

  @Override
  public void marked(int thread, TestMark mark) {
    marks.put(thread, mark);
  }

  @Override
  public void object(int thread, long object, int classId) {
    recorded(object).type = definitions.type(classId);
  }

  @Override
  public void constructed(int thread, long object, int constructor, List<@Nullable Object> args) {
    recorded(object).tests.constructed(marks.getOrDefault(thread, TestMark.NONE));
    try {
      recorded(object).origin =
          new ObjectOrigin.Constructed(definitions.method(constructor), definitions.values(args));
    } catch (Missing e) {
      recorded(object).origin = ObjectOrigin.UNKNOWN;
    }
  }

  @Override
  public void call(
      int thread, long object, long timestamp, int method, int site, List<@Nullable Object> args) {
    RecordedObject target = recorded(object);
    target.calls++;
    if (!marks.isEmpty()) {
      target.tests.called(thread, timestamp, marks.getOrDefault(thread, TestMark.NONE));
    }
    try {
      OpenCall call =
          new OpenCall(
              object,
              timestamp,
              definitions.method(method),
              definitions.site(site),
              definitions.values(args));
      call.outer = innermost.put(thread, call);
    } catch (Missing e) {
      target.distrust(timestamp);
    }
  }

  @Override
  public void returned(int thread, long object, long timestamp, @Nullable Object result) {
    try {
      end(thread, object, timestamp, new Outcome.Returned(definitions.value(result)));
    } catch (Missing e) {
      recorded(object).distrust(timestamp);
    }
  }

  @Override
  public void returnedVoid(int thread, long object, long timestamp) {
    end(thread, object, timestamp, Outcome.DONE);
  }

  @Override
  public void threw(int thread, long object, long timestamp, int exceptionClass) {
    try {
      end(thread, object, timestamp, new Outcome.Threw(definitions.className(exceptionClass)));
    } catch (Missing e) {
      recorded(object).distrust(timestamp);
    }
  }

  @Override
  public void callback(
      int thread, long object, List<@Nullable Object> given, @Nullable Object result) {
    attach(thread, object, given, () -> new Outcome.Returned(definitions.value(result)));
  }

  @Override
  public void callbackThrew(
      int thread, long object, List<@Nullable Object> given, int exceptionClass) {
    attach(thread, object, given, () -> new Outcome.Threw(definitions.className(exceptionClass)));
  }

  private interface Ending {
    Outcome resolve() throws Missing;
  }

  private void attach(int thread, long object, List<@Nullable Object> given, Ending ending) {
    OpenCall call = innermost.get(thread);
    while (call != null && call.object != object) {
      call = call.outer;
    }
    if (call == null) {
      return; // Its call was lost, which the gap in the timestamps shows.
    }
    try {
      call.callbacks = call.callbacks.isEmpty() ? new ArrayList<>(1) : call.callbacks;
      call.callbacks.add(new CallbackRun(definitions.values(given), ending.resolve()));
    } catch (Missing e) {
      recorded(object).distrust(call.start);
    }
  }

  private void end(int thread, long object, long timestamp, Outcome outcome) {
    RecordedObject target = recorded(object);
    OpenCall call = close(thread, object);
    if (call == null || timestamp <= call.start) {
      target.distrust(timestamp);
      return;
    }
    calls.accept(target, call.ended(thread, outcome, timestamp));
  }

  /** Takes the thread's innermost call on the object off its stack. */
  private @Nullable OpenCall close(int thread, long object) {
    OpenCall inner = null;
    OpenCall call = innermost.get(thread);
    for (; call != null && call.object != object; call = call.outer) {
      inner = call;
    }
    if (call != null && inner != null) {
      inner.outer = call.outer;
    } else if (call != null) {
      innermost.put(thread, call.outer);
    }
    return call;
  }

  private RecordedObject recorded(long object) {
    return objects.computeIfAbsent(object, id -> new RecordedObject());
  }
}

package dev.lintrace.checker.input.trace;

import dev.lintrace.checker.history.Callback;
import dev.lintrace.checker.history.Method;
import dev.lintrace.checker.history.Operation;
import dev.lintrace.checker.history.Origin;
import dev.lintrace.checker.history.Outcome;
import dev.lintrace.checker.history.Site;
import dev.lintrace.checker.input.Loaded;
import dev.lintrace.checker.input.trace.Definitions.Missing;
import dev.lintrace.recorder.read.TestMark;
import dev.lintrace.recorder.read.TraceVisitor;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/** Pairs the calls of some objects with their callbacks and returns, into one history an object. */
final class HistoryAssembler implements TraceVisitor {
  private record Caller(int thread, long object) {}

  /** A call that has not ended yet, within the same thread's outer call on the object, if any. */
  private record OpenCall(
      Method method,
      List<@Nullable Object> args,
      long start,
      @Nullable Site site,
      List<Callback> callbacks,
      @Nullable OpenCall outer) {

    Operation ended(int thread, Outcome outcome, long end) {
      return new Operation(thread, method, args, outcome, start, end, site, callbacks);
    }
  }

  private final Definitions definitions;
  private final BiConsumer<RecordedObject, Operation> calls;
  private final Map<Long, RecordedObject> objects = new LinkedHashMap<>();
  private final Map<Caller, OpenCall> open = new HashMap<>();
  private final Int2ObjectMap<TestMark> marks = new Int2ObjectOpenHashMap<>();

  HistoryAssembler(Definitions definitions) {
    this(definitions, RecordedObject::add);
  }

  /** The calls go to this consumer, and not into their objects' histories. */
  HistoryAssembler(Definitions definitions, BiConsumer<RecordedObject, Operation> calls) {
    this.definitions = definitions;
    this.calls = calls;
  }

  /** The object has these calls too, which are not replayed. */
  void continuesIn(long object, LaterCalls later) {
    recorded(object).later = later;
  }

  /** Goes on with an object that another assembler has begun. */
  void resume(long number, RecordedObject object) {
    objects.put(number, object);
  }

  /**
   * Hands over each object that was called, and lets go of it.
   *
   * @param whereabouts ends each object's name
   */
  void finish(String whereabouts, Consumer<Loaded> sink) {
    finish((object, number) -> sink.accept(object.load(number, whereabouts, definitions)));
  }

  void finish(ObjLongConsumer<RecordedObject> sink) {
    open.forEach(
        (caller, innermost) -> {
          for (OpenCall call = innermost; call != null; call = call.outer) {
            calls.accept(
                recorded(caller.object),
                call.ended(caller.thread, Outcome.PENDING, Operation.NEVER));
          }
        });
    for (var entries = objects.entrySet().iterator(); entries.hasNext(); ) {
      Map.Entry<Long, RecordedObject> entry = entries.next();
      if (entry.getValue().calls > 0 || entry.getValue().later != null) {
        sink.accept(entry.getValue(), entry.getKey());
      }
      entries.remove();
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
          new Origin.Constructed(definitions.method(constructor), definitions.values(args));
    } catch (Missing e) {
      recorded(object).origin = Origin.UNKNOWN;
    }
  }

  @Override
  public void call(
      int thread, long object, long ticket, int method, int site, List<@Nullable Object> args) {
    RecordedObject target = recorded(object);
    target.calls++;
    if (!marks.isEmpty()) {
      target.tests.called(thread, ticket, marks.getOrDefault(thread, TestMark.NONE));
    }
    Caller caller = new Caller(thread, object);
    try {
      open.put(
          caller,
          new OpenCall(
              definitions.method(method),
              definitions.values(args),
              ticket,
              definitions.site(site),
              new ArrayList<>(0),
              open.get(caller)));
    } catch (Missing e) {
      target.distrust(ticket);
    }
  }

  @Override
  public void returned(int thread, long object, long ticket, @Nullable Object result) {
    try {
      end(thread, object, ticket, new Outcome.Returned(definitions.value(result)));
    } catch (Missing e) {
      recorded(object).distrust(ticket);
    }
  }

  @Override
  public void returnedVoid(int thread, long object, long ticket) {
    end(thread, object, ticket, Outcome.DONE);
  }

  @Override
  public void threw(int thread, long object, long ticket, int exceptionClass) {
    try {
      end(thread, object, ticket, new Outcome.Threw(definitions.className(exceptionClass)));
    } catch (Missing e) {
      recorded(object).distrust(ticket);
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
    OpenCall call = open.get(new Caller(thread, object));
    if (call == null) {
      return; // Its call was lost, which the gap in the tickets shows.
    }
    try {
      call.callbacks.add(new Callback(definitions.values(given), ending.resolve()));
    } catch (Missing e) {
      recorded(object).distrust(call.start);
    }
  }

  private void end(int thread, long object, long ticket, Outcome outcome) {
    RecordedObject target = recorded(object);
    Caller caller = new Caller(thread, object);
    OpenCall call = open.remove(caller);
    if (call == null || ticket <= call.start) {
      target.distrust(ticket);
      return;
    }
    if (call.outer != null) {
      open.put(caller, call.outer);
    }
    calls.accept(target, call.ended(thread, outcome, ticket));
  }

  private RecordedObject recorded(long object) {
    return objects.computeIfAbsent(object, id -> new RecordedObject());
  }
}

package dev.lintrace.checker.analysis.repair;

import dev.lintrace.checker.budget.WorkMeter;
import dev.lintrace.checker.trace.event.AccessMode;
import dev.lintrace.checker.trace.event.EventKind;
import dev.lintrace.checker.trace.event.EventNames;
import dev.lintrace.checker.trace.event.EventSink;
import dev.lintrace.checker.trace.event.EventStream;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Fills chosen calls with their accesses, in one replay and in bounded memory. */
final class AccessCollector implements EventSink {
  private static final int MOST_PER_CALL = 20_000;

  /** A thread's open traced calls, and those of them that are wanted. */
  private static final class CallStack {
    final List<@Nullable SampledCall> open = new ArrayList<>();
    final List<SampledCall> wanted = new ArrayList<>();
  }

  private final Long2ObjectMap<Long2ObjectMap<SampledCall>> wanted = new Long2ObjectOpenHashMap<>();
  private final Int2ObjectMap<CallStack> stacks = new Int2ObjectOpenHashMap<>();
  private final List<SampledCall> begun = new ArrayList<>();
  private final Set<SampledCall> failing = new HashSet<>();
  private final Set<SampledCall> dropped = new HashSet<>();
  private final WorkMeter meter;
  private final long room;
  private long kept;
  private long order;

  /** Keeps at most so many accesses, and reserves half the room for failing calls. */
  AccessCollector(long room, WorkMeter meter) {
    this.room = room;
    this.meter = meter;
  }

  void want(long object, List<SampledCall> calls, boolean isFailing) {
    for (SampledCall call : calls) {
      wanted.computeIfAbsent(object, id -> new Long2ObjectOpenHashMap<>()).put(call.start, call);
    }
    if (isFailing) {
      failing.addAll(calls);
    }
  }

  void collect(EventStream events) {
    events.replay(this);
    EventNames names = events.names();
    begun.stream().filter(call -> !dropped.contains(call)).forEach(call -> call.finish(names));
  }

  long kept() {
    return kept;
  }

  boolean droppedAny() {
    return !dropped.isEmpty();
  }

  @Override
  public void begin(int thread, long object, long timestamp, int method, int place) {
    meter.step();
    Long2ObjectMap<SampledCall> calls = wanted.get(object);
    SampledCall call = calls == null ? null : calls.remove(timestamp);
    CallStack stack =
        call == null ? stacks.get(thread) : stacks.computeIfAbsent(thread, t -> new CallStack());
    if (stack != null) {
      stack.open.add(call);
      if (call != null) {
        call.thread = thread;
        call.method = method;
        stack.wanted.add(call);
        begun.add(call);
      }
    }
  }

  @Override
  public void end(int thread) {
    CallStack stack = stacks.get(thread);
    if (stack != null) {
      stack.wanted.remove(stack.open.remove(stack.open.size() - 1));
      if (stack.open.isEmpty()) {
        stacks.remove(thread);
      }
    }
  }

  @Override
  public void access(int thread, EventKind kind, AccessMode mode, long owner, int slot, int place) {
    meter.step();
    CallStack stack = stacks.get(thread);
    if (stack == null || !kind.hasLocation()) {
      return;
    }
    CallAccess access = new CallAccess(kind, owner, slot, place, order++);
    for (int i = stack.wanted.size() - 1; i >= 0; i--) {
      SampledCall call = stack.wanted.get(i);
      if (call.accesses.size() < MOST_PER_CALL
          && kept < (failing.contains(call) ? room : room / 2)) {
        call.accesses.add(access);
        kept++;
      } else {
        kept -= call.accesses.size();
        call.accesses.clear();
        dropped.add(stack.wanted.remove(i));
      }
    }
  }
}

package dev.lintrace.checker.analysis.serializability;

import static dev.lintrace.checker.trace.event.EventKind.ACQUIRE;
import static dev.lintrace.checker.trace.event.EventKind.ACQUIRE_SHARED;
import static dev.lintrace.checker.trace.event.EventKind.BEGIN_READ;
import static dev.lintrace.checker.trace.event.EventKind.BEGIN_WRITE;
import static dev.lintrace.checker.trace.event.EventKind.END_READ;
import static dev.lintrace.checker.trace.event.EventKind.END_WRITE;
import static dev.lintrace.checker.trace.event.EventKind.FORK;
import static dev.lintrace.checker.trace.event.EventKind.JOIN;
import static dev.lintrace.checker.trace.event.EventKind.READ;
import static dev.lintrace.checker.trace.event.EventKind.RELEASE;
import static dev.lintrace.checker.trace.event.EventKind.RELEASE_SHARED;
import static dev.lintrace.checker.trace.event.EventKind.WRITE;

import dev.lintrace.checker.trace.event.AccessMode;
import dev.lintrace.checker.trace.event.EventKind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;

/** A random trace, and its conflict graph by the definition: every pair of events is looked at. */
final class RandomTrace {
  /** Without an action, it begins (owner 1) or ends (owner 0) a call. */
  record Event(int thread, EventKind kind, long owner, int transaction) {}

  private static final Set<EventKind> WRITES =
      EnumSet.of(WRITE, ACQUIRE, RELEASE, BEGIN_WRITE, END_WRITE);
  private static final Map<EventKind, EventKind> CLOSERS =
      Map.of(
          ACQUIRE, RELEASE,
          ACQUIRE_SHARED, RELEASE_SHARED,
          BEGIN_READ, END_READ,
          BEGIN_WRITE, END_WRITE);
  private static final EventKind[] ACTIONS = {
    READ, READ, READ, WRITE, WRITE, ACQUIRE, ACQUIRE_SHARED, BEGIN_READ, BEGIN_WRITE, BEGIN_WRITE
  };

  final List<Event> events = new ArrayList<>();

  RandomTrace(long seed) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    int threads = 2 + random.nextInt(6);
    int locations = 1 + random.nextInt(14);
    int kinds = random.nextBoolean() ? 5 : ACTIONS.length;
    int ends = random.nextInt(30);
    int[] depth = new int[threads];
    int[] transaction = new int[threads];
    List<Deque<Event>> held =
        Stream.<Deque<Event>>generate(ArrayDeque::new).limit(threads).toList();
    for (int i = 0, length = 4 + random.nextInt(70); i < length; i++) {
      int thread = random.nextInt(threads);
      transaction[thread] = depth[thread] == 0 ? i : transaction[thread];
      int draw = random.nextInt(100);
      EventKind kind = null;
      long owner = 0;
      if (draw < (depth[thread] == 0 ? 40 : 4)) {
        depth[thread]++;
        owner = 1;
      } else if (depth[thread] > 0 && draw < 4 + ends) {
        depth[thread]--;
      } else if (draw >= 96) {
        kind = random.nextBoolean() ? FORK : JOIN;
        owner = random.nextInt(threads);
      } else if (draw >= 65 && !held.get(thread).isEmpty()) {
        Event opened = held.get(thread).pop();
        kind = CLOSERS.get(opened.kind);
        owner = opened.owner;
      } else {
        kind = ACTIONS[random.nextInt(kinds)];
        owner = 100L * random.nextInt(locations);
      }
      events.add(new Event(thread, kind, owner, transaction[thread]));
      if (kind != null && CLOSERS.containsKey(kind)) {
        held.get(thread).push(events.get(i));
      }
    }
  }

  /** The first so many events. Each has a place of its own. */
  ScriptedEvents script(int length) {
    return new ScriptedEvents(
        sink -> {
          for (int i = 0; i < length; i++) {
            Event event = events.get(i);
            if (event.kind != null) {
              sink.access(event.thread, event.kind, AccessMode.NONE, event.owner, 0, i);
            } else if (event.owner == 1) {
              sink.begin(event.thread, 1, i, 0, i);
            } else {
              sink.end(event.thread);
            }
          }
        });
  }

  /** The length of the longest prefix without a cycle. */
  int serializablePrefix() {
    int size = events.size();
    boolean[][] reaches = new boolean[size][size];
    for (int later = 0; later < size; later++) {
      int to = events.get(later).transaction;
      for (int earlier = 0; earlier < later; earlier++) {
        int from = events.get(earlier).transaction;
        if (from != to && orders(earlier, later) && !reaches[from][to]) {
          if (reaches[to][from]) {
            return later;
          }
          connect(reaches, from, to);
        }
      }
    }
    return size;
  }

  private static void connect(boolean[][] reaches, int from, int to) {
    for (int a = 0; a < reaches.length; a++) {
      for (int b = 0; (a == from || reaches[a][from]) && b < reaches.length; b++) {
        reaches[a][b] |= b == to || reaches[to][b];
      }
    }
  }

  boolean orders(int earlier, int later) {
    Event a = events.get(earlier);
    Event b = events.get(later);
    if (a.thread == b.thread
        || (a.kind == FORK && a.owner == b.thread)
        || (b.kind == JOIN && b.owner == a.thread)) {
      return earlier < later;
    }
    return earlier < later
        && isAccess(a)
        && isAccess(b)
        && a.owner == b.owner
        && (WRITES.contains(a.kind) || WRITES.contains(b.kind))
        && a.kind != BEGIN_READ
        && a.kind != BEGIN_WRITE
        && b.kind != END_READ
        && b.kind != END_WRITE;
  }

  private static boolean isAccess(Event event) {
    return event.kind != null && event.kind != FORK && event.kind != JOIN;
  }
}

package dev.lintrace.checker.oracle;

import dev.lintrace.checker.oracle.Request.Reply;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Outcome;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.Supplier;

/**
 * Data types as history files name their operations. A signature is a name and a letter for each
 * argument: a value to (a)dd, a (k)nown one, a (s)mall one, or a (t)ransaction.
 */
public record FileType<T>(
    String model, String signatures, Supplier<T> factory, BiFunction<T, Request, Object> method)
    implements DataType {
  private static final Object NO_RESULT = new Object();

  public static final List<DataType> ALL =
      List.of(
          new FileType<>("queue", "offer/a poll/ peek/", ArrayDeque::new, FileType::line),
          new FileType<>("stack", "push/a pop/ peek/", ArrayDeque::new, FileType::stack),
          new FileType<>(
              "priority-queue",
              "offer/a offer/a offer/a poll/ poll/ peek/ changeKey/ka remove/k contains/k isEmpty/",
              PriorityQueue::new,
              FileType::heap),
          new FileType<>(
              "priority-queue", "offer/a offer/a poll/ peek/", PriorityQueue::new, FileType::heap),
          new FileType<>(
              "bag",
              "add/a add/k remove/k contains/k count/k add/ks remove/ks isEmpty/ size/",
              ArrayList::new,
              FileType::bag),
          new FileType<>("register", "write/a read/", AtomicReference::new, FileType::register),
          new FileType<>(
              "register",
              "write/a read/ cas/ka getAndSet/a compareAndExchange/ka",
              AtomicReference::new,
              FileType::register),
          new FileType<>(
              "counter",
              "add/s read/ incrementAndGet/ getAndAdd/s compareAndSet/ss set/s",
              AtomicInteger::new,
              FileType::counter),
          new FileType<>("mutex", "tryLock/ unlock/", AtomicInteger::new, FileType::mutex),
          new FileType<>(
              "kv", "get/s get/s put/sa append/sa", HashMap<Object, String>::new, FileType::texts),
          new FileType<>(
              "multi-register", "read/s write/sa txn/t", HashMap::new, FileType::registers),
          new FileType<>(
              "set",
              "add/a add/a add/k remove/k first/ last/ floor/k ceiling/k higher/k lower/k"
                  + " pollFirst/ pollLast/",
              TreeSet::new,
              FileType::sortedSet),
          new FileType<>(
              "map",
              "put/as put/as put/ks remove/k firstEntry/ lastEntry/ floorEntry/k higherKey/k"
                  + " pollFirstEntry/ pollLastEntry/",
              TreeMap::new,
              FileType::sortedMap));

  @Override
  public Function<Request, Reply> fresh() {
    T object = factory.get();
    return request -> {
      Object result = method.apply(object, request);
      return result == NO_RESULT ? Reply.DONE : Reply.of(result);
    };
  }

  @Override
  public Request request(Random random, IntSupplier added, IntSupplier known) {
    String[] all = signatures.split(" ");
    String[] parts = all[random.nextInt(all.length)].split("/", -1);
    IntSupplier small = () -> 1 + random.nextInt(2);
    List<Object> args = new ArrayList<>();
    for (char letter : parts[1].toCharArray()) {
      args.add(
          switch (letter) {
            case 'a' -> added.getAsInt();
            case 'k' -> known.getAsInt();
            case 's' -> small.getAsInt();
            default ->
                List.of(
                    Arrays.asList("r", small.getAsInt(), null),
                    List.of("w", small.getAsInt(), added.getAsInt()));
          });
    }
    return Request.of(parts[0], args.toArray());
  }

  /** A lock may refuse to be released at any time: it need not be the caller's. */
  @Override
  public boolean isCheckedInPart(Operation call) {
    return call.name().equals("unlock") && call.outcome().equals(new Outcome.Returned(false));
  }

  @Override
  public String toString() {
    return model + ": " + signatures;
  }

  private static Object done(Runnable effect) {
    effect.run();
    return NO_RESULT;
  }

  private static Object line(Deque<Object> line, Request call) {
    return switch (call.name()) {
      case "offer" -> call.arg(0).equals(1) ? line.add(1) : done(() -> line.add(call.arg(0)));
      case "poll" -> line.poll();
      default -> line.peek();
    };
  }

  private static Object stack(Deque<Object> stack, Request call) {
    return switch (call.name()) {
      case "push" -> done(() -> stack.push(call.arg(0)));
      case "pop" -> stack.poll();
      default -> stack.peek();
    };
  }

  private static Object heap(PriorityQueue<Object> heap, Request call) {
    return switch (call.name()) {
      case "offer" -> heap.offer(call.arg(0));
      case "poll" -> heap.poll();
      case "peek" -> heap.peek();
      case "changeKey" -> heap.remove(call.arg(0)) && heap.add(call.arg(1));
      case "remove" -> heap.remove(call.arg(0));
      case "contains" -> heap.contains(call.arg(0));
      default -> heap.isEmpty();
    };
  }

  private static Object bag(List<Object> bag, Request call) {
    if (call.args().size() == 2) {
      int before = Collections.frequency(bag, call.arg(0));
      for (int i = 0; i < (int) call.arg(1); i++) {
        bag(bag, Request.of(call.name(), call.arg(0)));
      }
      return before;
    }
    return switch (call.name()) {
      case "add" -> bag.add(call.arg(0));
      case "remove" -> bag.remove(call.arg(0));
      case "contains" -> bag.contains(call.arg(0));
      case "count" -> Collections.frequency(bag, call.arg(0));
      case "size" -> bag.size();
      default -> bag.isEmpty();
    };
  }

  /** The values are small enough for equal boxes to be the same. */
  private static Object register(AtomicReference<Object> cell, Request call) {
    return switch (call.name()) {
      case "write" -> done(() -> cell.set(call.arg(0)));
      case "cas" -> cell.compareAndSet(call.arg(0), call.arg(1));
      case "getAndSet" -> cell.getAndSet(call.arg(0));
      case "compareAndExchange" -> cell.compareAndExchange(call.arg(0), call.arg(1));
      default -> cell.get();
    };
  }

  private static Object counter(AtomicInteger count, Request call) {
    return switch (call.name()) {
      case "add" -> done(() -> count.addAndGet((int) call.arg(0)));
      case "set" -> done(() -> count.set((int) call.arg(0)));
      case "incrementAndGet" -> count.incrementAndGet();
      case "getAndAdd" -> count.getAndAdd((int) call.arg(0));
      case "compareAndSet" -> count.compareAndSet((int) call.arg(0), (int) call.arg(1));
      default -> count.get();
    };
  }

  /** Each call of a random history has a thread of its own, so that none enters twice. */
  private static Object mutex(AtomicInteger holds, Request call) {
    return call.name().equals("tryLock") ? holds.compareAndSet(0, 1) : holds.compareAndSet(1, 0);
  }

  private static Object texts(Map<Object, String> texts, Request call) {
    return switch (call.name()) {
      case "put" -> done(() -> texts.put(call.arg(0), "" + call.arg(1)));
      case "append" -> done(() -> texts.merge(call.arg(0), "" + call.arg(1), String::concat));
      default -> texts.getOrDefault(call.arg(0), "");
    };
  }

  private static Object registers(Map<Object, Object> cells, Request call) {
    if (call.name().equals("txn")) {
      List<?> read = (List<?>) ((List<?>) call.arg(0)).get(0);
      List<?> write = (List<?>) ((List<?>) call.arg(0)).get(1);
      List<?> seen = Arrays.asList("r", read.get(1), cells.get(read.get(1)));
      cells.put(write.get(1), write.get(2));
      return seen.get(2) == null ? NO_RESULT : List.of(seen, write);
    }
    return call.name().equals("read")
        ? cells.get(call.arg(0))
        : done(() -> cells.put(call.arg(0), call.arg(1)));
  }

  private static Object sortedSet(NavigableSet<Object> set, Request call) {
    return switch (call.name()) {
      case "add" -> set.add(call.arg(0));
      case "remove" -> set.remove(call.arg(0));
      case "first" -> set.isEmpty() ? null : set.first();
      case "last" -> set.isEmpty() ? null : set.last();
      case "floor" -> set.floor(call.arg(0));
      case "ceiling" -> set.ceiling(call.arg(0));
      case "higher" -> set.higher(call.arg(0));
      case "lower" -> set.lower(call.arg(0));
      case "pollFirst" -> set.pollFirst();
      default -> set.pollLast();
    };
  }

  private static Object sortedMap(NavigableMap<Object, Object> map, Request call) {
    Object result =
        switch (call.name()) {
          case "put" -> map.put(call.arg(0), call.arg(1));
          case "remove" -> map.remove(call.arg(0));
          case "firstEntry" -> map.firstEntry();
          case "lastEntry" -> map.lastEntry();
          case "floorEntry" -> map.floorEntry(call.arg(0));
          case "higherKey" -> map.higherKey(call.arg(0));
          case "pollFirstEntry" -> map.pollFirstEntry();
          default -> map.pollLastEntry();
        };
    return result instanceof Map.Entry<?, ?> entry
        ? List.of(entry.getKey(), entry.getValue())
        : result;
  }
}

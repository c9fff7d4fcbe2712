package dev.lintrace.checker.oracle;

import dev.lintrace.checker.oracle.Request.Reply;
import dev.lintrace.checker.trace.history.Operation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;

/**
 * Makes small histories. Calls take effect one by one, and are then stretched so that they overlap
 * and their stamps tie. A faulty call answers from a past in which one call is lost or late.
 *
 * @param repeats whether a value may be added more than once
 * @param pending the chance that a call never returns
 * @param faults the chance that a call is faulty, which often still leaves the history legal
 */
public record RandomHistory(int calls, boolean repeats, double pending, double faults) {
  /** Another mix for each seed. */
  public static RandomHistory mixed(Random random, double faults) {
    return new RandomHistory(
        2 + random.nextInt(8), random.nextBoolean(), random.nextInt(3) == 0 ? 0.2 : 0, faults);
  }

  public List<Operation> of(DataType type, Random random) {
    return after(List.of(), type, random);
  }

  /** A history of an object that has already served these requests. */
  public List<Operation> after(List<Request> setup, DataType type, Random random) {
    List<Integer> unused = new ArrayList<>(IntStream.rangeClosed(1, 3 * calls).boxed().toList());
    Collections.shuffle(unused, random);
    List<Integer> used = new ArrayList<>(List.of(unused.remove(0)));
    IntSupplier few = () -> 1 + random.nextInt(3);
    IntSupplier unique =
        () -> {
          used.add(unused.remove(0));
          return used.get(used.size() - 1);
        };
    IntSupplier known = repeats ? few : () -> used.get(random.nextInt(used.size()));

    int stretch = 1 + random.nextInt(5);
    List<Request> past = new ArrayList<>(setup);
    List<Operation> history = new ArrayList<>();
    long now = stretch;
    for (int thread = 0; thread < calls; thread++, now += random.nextInt(4)) {
      Request request = type.request(random, repeats ? few : unique, known);
      boolean faulty = random.nextDouble() < faults;
      Reply reply = type.replyAfter(faulty ? garbled(past, random) : past, request);
      Operation call =
          new Operation(
              thread,
              request.method(),
              request.args(),
              reply.outcome(),
              now - random.nextInt(stretch),
              now + random.nextInt(stretch),
              null,
              reply.callbacks());
      boolean returns = random.nextDouble() >= pending || !type.mayStayPending(request);
      history.add(returns ? call : call.unfinished());
      if (returns || random.nextBoolean()) {
        past.add(request);
      }
    }
    Collections.shuffle(history, random);
    return history;
  }

  private static List<Request> garbled(List<Request> past, Random random) {
    List<Request> garbled = new ArrayList<>(past);
    if (!past.isEmpty()) {
      Request moved = garbled.remove(random.nextInt(past.size()));
      if (random.nextBoolean()) {
        garbled.add(moved);
      }
    }
    return garbled;
  }
}

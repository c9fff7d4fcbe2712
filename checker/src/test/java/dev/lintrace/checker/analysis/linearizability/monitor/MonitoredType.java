package dev.lintrace.checker.analysis.linearizability.monitor;

import dev.lintrace.checker.oracle.DataType;
import dev.lintrace.checker.oracle.Request;
import dev.lintrace.checker.oracle.Request.Reply;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntSupplier;

/** Data types with only the methods that the monitors know. */
enum MonitoredType implements DataType {
  QUEUE("queue", "queue", "offer offer offer poll poll poll peek"),
  QUEUE_WITH_IS_EMPTY("queue", "queue", "offer offer poll poll peek isEmpty isEmpty"),
  STACK("stack", "stack", "push push push pop pop pop peek peek"),
  STACK_WITH_IS_EMPTY("stack", "stack", "push push pop pop peek isEmpty"),
  DEQUE_AS_QUEUE("deque", "queue", "offerFirst offerFirst pollLast pollLast peekLast"),
  DEQUE_AS_STACK("deque", "stack", "offerFirst offerFirst pollFirst pollFirst peekFirst"),
  PRIORITY_QUEUE("priority-queue", "priority-queue", "offer offer offer poll poll peek"),
  SET("set", "set", "add add remove remove contains"),
  REGISTER("register", "register", "write read read"),
  MAP("map", "register", "put get");

  private final String model;
  private final String monitor;
  private final String[] methods;

  MonitoredType(String model, String monitor, String methods) {
    this.model = model;
    this.monitor = monitor;
    this.methods = methods.split(" ");
  }

  String method() {
    return monitor + " monitor";
  }

  @Override
  public String model() {
    return model;
  }

  @Override
  public Request request(Random random, IntSupplier added, IntSupplier known) {
    String name = methods[random.nextInt(methods.length)];
    return switch (name) {
      case "offer", "offerFirst", "push", "write" -> Request.of(name, added.getAsInt());
      case "add", "remove", "contains", "get" -> Request.of(name, 0);
      case "put" -> Request.of(name, 0, added.getAsInt());
      default -> Request.of(name);
    };
  }

  /** The requests that make a new object hold these values, listed from first to last. */
  List<Request> filling(List<Integer> values) {
    List<Request> requests = new ArrayList<>();
    for (int value : values) {
      requests.add(model.equals("deque") ? 0 : requests.size(), Request.of(methods[0], value));
    }
    return requests;
  }

  @Override
  public Function<Request, Reply> fresh() {
    Queue<Object> held =
        switch (monitor) {
          case "stack" -> Collections.asLifoQueue(new ArrayDeque<>());
          case "priority-queue" -> new PriorityQueue<>();
          default -> new ArrayDeque<>();
        };
    return request -> Reply.of(answer(held, request));
  }

  private static Object answer(Queue<Object> held, Request request) {
    return switch (request.name()) {
      case "offer", "offerFirst", "push" -> held.offer(request.arg(0));
      case "poll", "pollFirst", "pollLast", "pop" -> held.poll();
      case "isEmpty" -> held.isEmpty();
      case "add" -> !held.contains(request.arg(0)) && held.add(request.arg(0));
      case "remove" -> held.remove(request.arg(0));
      case "contains" -> held.contains(request.arg(0));
      case "write", "put" -> {
        Object old = held.poll();
        held.add(request.arg(request.args().size() - 1));
        yield request.name().equals("put") ? old : null;
      }
      default -> held.peek();
    };
  }
}

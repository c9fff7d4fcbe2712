package dev.lintrace.checker.oracle;

import dev.lintrace.checker.oracle.Request.Reply;
import dev.lintrace.checker.trace.history.CallbackRun;
import dev.lintrace.checker.trace.history.CollectionContents;
import dev.lintrace.checker.trace.history.Method;
import dev.lintrace.checker.trace.history.Outcome;
import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.Stack;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.Supplier;

/**
 * The JDK's own collections as the oracle, called by reflection. A signature is a name and a letter
 * for each argument: a value to (a)dd, a (k)nown one, a (v)alue of a map, which may be null, a
 * (f)unction, a (c)ollection, a (m)ap or a (s)ink. One that is listed twice is called more often.
 */
public final class JdkType implements DataType {
  private static final String COMMON = " isEmpty/ size/ clear/ contains/k remove/k addAll/c";

  public static final List<JdkType> ALL =
      List.of(
          new JdkType(
              "queue",
              BlockingQueue.class,
              LinkedBlockingQueue::new,
              "offer/a offer/a add/a put/a poll/ poll/ remove/ peek/ element/ drainTo/s" + COMMON),
          new JdkType(
              "stack", Stack.class, Stack::new, "push/a push/a push/a pop/ pop/ peek/ isEmpty/"),
          new JdkType(
              "deque",
              Deque.class,
              ArrayDeque::new,
              "offerFirst/a offerLast/a addFirst/a addLast/a push/a offer/a pollFirst/ pollLast/"
                  + " pop/ removeLast/ peekFirst/ peekLast/ getLast/ removeLastOccurrence/k"
                  + COMMON),
          new JdkType("set", Set.class, HashSet::new, "add/k add/k add/a remove/k" + COMMON),
          new JdkType(
              "map",
              Map.class,
              HashMap::new,
              "put/kv put/kv get/k get/k remove/k remove/kv putIfAbsent/kv replace/kv replace/kvv"
                  + " containsKey/k getOrDefault/kv compute/kf computeIfAbsent/kf"
                  + " computeIfPresent/kf merge/kaf isEmpty/ size/ clear/ putAll/m"));

  /** A queue that is used only at its ends. */
  public static final JdkType PLAIN_QUEUE =
      new JdkType(
          "queue",
          BlockingQueue.class,
          LinkedBlockingQueue::new,
          "offer/a offer/a offer/a poll/ poll/ peek/ isEmpty/");

  /** Stands for a function that always gives this result. */
  private record Giving(Object result) {}

  /** Stands for a collection to drain to. */
  private record Sink() {}

  private record Signature(Method method, String letters) {}

  private final String model;
  private final Supplier<Object> factory;
  private final List<Signature> signatures = new ArrayList<>();
  private final Map<Method, java.lang.reflect.Method> targets = new HashMap<>();

  private JdkType(String model, Class<?> type, Supplier<Object> factory, String listed) {
    this.model = model;
    this.factory = factory;
    for (String signature : listed.split(" ")) {
      String[] parts = signature.split("/", -1);
      java.lang.reflect.Method target =
          Arrays.stream(type.getMethods())
              .filter(m -> m.getName().equals(parts[0]))
              .filter(m -> m.getParameterCount() == parts[1].length())
              .findFirst()
              .orElseThrow();
      MethodType shape = MethodType.methodType(target.getReturnType(), target.getParameterTypes());
      Method method = new Method(parts[0], shape.toMethodDescriptorString());
      signatures.add(new Signature(method, parts[1]));
      targets.put(method, target);
    }
  }

  @Override
  public String model() {
    return model;
  }

  @Override
  public Function<Request, Reply> fresh() {
    Object object = factory.get();
    return request -> call(object, request);
  }

  @Override
  public Request request(Random random, IntSupplier added, IntSupplier known) {
    Signature signature = signatures.get(random.nextInt(signatures.size()));
    Supplier<Object> value = () -> random.nextInt(6) == 0 ? null : 1 + random.nextInt(3);
    List<Object> args = new ArrayList<>();
    for (char letter : signature.letters().toCharArray()) {
      args.add(
          switch (letter) {
            case 'a' -> added.getAsInt();
            case 'k' -> known.getAsInt();
            case 'v' -> value.get();
            case 'f' -> new Giving(value.get());
            case 'c' -> new CollectionContents(List.of(added.getAsInt(), added.getAsInt()), false);
            case 'm' ->
                new CollectionContents(
                    List.of(List.of(known.getAsInt(), 1), List.of(added.getAsInt(), 2)), false);
            default -> new Sink();
          });
    }
    return new Request(signature.method(), args);
  }

  @Override
  public boolean mayStayPending(Request request) {
    return request.args().stream().noneMatch(arg -> arg instanceof Giving || arg instanceof Sink);
  }

  /** Whether the model checks less than the whole result: a drain's limit, or "it changed". */
  public static boolean isCheckedInPart(Method method) {
    return method.name().equals("drainTo") || method.name().equals("addAll");
  }

  private Reply call(Object object, Request request) {
    java.lang.reflect.Method target = targets.get(request.method());
    List<CallbackRun> callbacks = new ArrayList<>();
    Object[] args = new Object[request.args().size()];
    Arrays.setAll(args, i -> real(request.arg(i), target.getParameterTypes()[i], callbacks));
    try {
      Object result = target.invoke(object, args);
      boolean isVoid = target.getReturnType() == void.class;
      return new Reply(isVoid ? Outcome.DONE : new Outcome.Returned(result), callbacks);
    } catch (InvocationTargetException e) {
      return new Reply(new Outcome.Threw(e.getCause().getClass().getName()), callbacks);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Object real(Object arg, Class<?> type, List<CallbackRun> callbacks) {
    if (arg instanceof Giving giving) {
      Function<Object[], Object> run =
          given -> {
            callbacks.add(
                new CallbackRun(Arrays.asList(given), new Outcome.Returned(giving.result())));
            return giving.result();
          };
      return type == Function.class
          ? (Function<Object, Object>) key -> run.apply(new Object[] {key})
          : (BiFunction<Object, Object, Object>) (a, b) -> run.apply(new Object[] {a, b});
    }
    if (arg instanceof CollectionContents contents && type == Collection.class) {
      return contents.elements();
    }
    if (arg instanceof CollectionContents contents) {
      Map<Object, Object> map = new LinkedHashMap<>();
      contents.elements().forEach(e -> map.put(((List<?>) e).get(0), ((List<?>) e).get(1)));
      return map;
    }
    return arg instanceof Sink ? new ArrayList<>() : arg;
  }

  @Override
  public String toString() {
    return model;
  }
}

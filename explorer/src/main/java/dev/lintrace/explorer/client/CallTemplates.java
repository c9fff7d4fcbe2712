package dev.lintrace.explorer.client;

import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The operations from which clients are made. The one that fills an object comes first. */
final class CallTemplates {
  private static final int MAX_PARAMETERS = 3;
  private static final Pattern FILLS =
      Pattern.compile("(add|offer|push|put|insert|enqueue|set|write|deposit|increment)\\w*");

  private static final String SEQUENCE_QUERIES = " | isEmpty size remove:o contains:o";

  /**
   * For each model its core operations, a bar, and the others. An operation is its usual names, of
   * which the first that the class has is taken, and after a colon the roles of its parameters.
   */
  private static final Map<String, String> BY_MODEL =
      Map.ofEntries(
          Map.entry(
              "queue", "offer/add/enqueue:v poll/dequeue/remove peek/element" + SEQUENCE_QUERIES),
          Map.entry("stack", "push/offer/add:v pop/poll peek" + SEQUENCE_QUERIES),
          Map.entry(
              "deque",
              "offerLast/addLast:v offerFirst/addFirst:v pollFirst/removeFirst pollLast/removeLast"
                  + " peekFirst/getFirst peekLast/getLast"
                  + SEQUENCE_QUERIES),
          Map.entry(
              "priority-queue",
              "offer/add/insert:k poll/removeMin/deleteMin/extractMin peek | isEmpty size remove:k"),
          Map.entry("set", "add:k remove:k contains:k | isEmpty size pollFirst ceiling:k"),
          Map.entry("bag", "add/offer/insert:k remove:k count/contains:k | poll isEmpty size"),
          Map.entry(
              "map",
              "put:kv remove:k get:k | putIfAbsent:kv replace:kv replace:kov remove:ko"
                  + " containsKey:k isEmpty size pollFirstEntry lastEntry"),
          Map.entry("register", "write/set:v cas/compareAndSet:ov read/get | getAndSet:v"),
          Map.entry(
              "counter",
              "incrementAndGet/getAndIncrement/increment decrementAndGet/getAndDecrement/decrement"
                  + " get/read/sum | getAndAdd/addAndGet/add:v set:v compareAndSet:ov"),
          Map.entry("mutex", "tryLock/tryAcquire unlock/release |"),
          Map.entry("kv", "put:kv append:kv get:k |"),
          Map.entry("multi-register", "write/set:kv read/get:k |"));

  private CallTemplates() {}

  static boolean knows(String model) {
    return BY_MODEL.containsKey(model);
  }

  /** Of two names for one operation, one that is among the preferred wins. */
  static List<CallTemplate> ofModel(String model, ExploredClass target, Set<String> preferred) {
    List<CallTemplate> operations = new ArrayList<>();
    boolean isCore = true;
    for (String entry : BY_MODEL.getOrDefault(model, "|").split(" ", -1)) {
      isCore &= !entry.equals("|");
      String[] parts = entry.split(":", -1);
      String roles = parts.length > 1 ? parts[1] : "";
      List<String> names = new ArrayList<>(List.of(parts[0].split("/", -1)));
      names.sort(Comparator.comparing(name -> !preferred.contains(name)));
      for (String name : names) {
        CallTemplate found = find(target, name, roles, isCore);
        if (found != null) {
          operations.add(found);
          break;
        }
      }
    }
    return operations;
  }

  /** The public methods with simple parameters; for a class that has none, the others. */
  static List<CallTemplate> ofClass(ExploredClass target) {
    List<CallTemplate> open = ofClass(target, true);
    List<CallTemplate> operations = new ArrayList<>(open.isEmpty() ? ofClass(target, false) : open);
    operations.sort(
        Comparator.comparing((CallTemplate one) -> ClientCall.soundsLikeQuery(one.name()))
            .thenComparing(one -> !FILLS.matcher(one.name()).matches())
            .thenComparing(one -> one.roles().isEmpty()));
    return operations;
  }

  private static List<CallTemplate> ofClass(ExploredClass target, boolean isPublic) {
    List<CallTemplate> operations = new ArrayList<>();
    Set<ClientCall> examples = new HashSet<>();
    for (String name : target.methodNames()) {
      for (Executable method : target.overloads(name)) {
        if (Modifier.isPublic(method.getModifiers()) == isPublic
            && !isOfObject(name)
            && method.getParameterCount() <= MAX_PARAMETERS) {
          String roles = String.valueOf(CallTemplate.KEY).repeat(method.getParameterCount());
          CallTemplate operation = new CallTemplate(name, roles, target.parameters(method), true);
          if (isSimple(operation, target) && examples.add(operation.example())) {
            operations.add(operation);
          }
        }
      }
    }
    return operations;
  }

  private static boolean isOfObject(String name) {
    return Stream.of(Object.class.getDeclaredMethods()).anyMatch(own -> own.getName().equals(name));
  }

  /** Numbers are tried first, so that all operations take the same kind of value. */
  static @Nullable CallTemplate find(
      ExploredClass target, String name, String roles, boolean isCore) {
    return target.overloads(name).stream()
        .filter(method -> method.getParameterCount() == roles.length())
        .map(method -> new CallTemplate(name, roles, target.parameters(method), isCore))
        .filter(operation -> isSimple(operation, target))
        .min(
            Comparator.comparing(
                one -> !one.example().args().stream().allMatch(CallTemplates::isNumber)))
        .orElse(null);
  }

  private static boolean isNumber(@Nullable Object literal) {
    return literal instanceof Integer;
  }

  private static boolean isSimple(CallTemplate operation, ExploredClass target) {
    return operation.types().stream().allMatch(type -> CallTemplate.literal(type, 1) != null)
        && target.takes(operation.example());
  }
}

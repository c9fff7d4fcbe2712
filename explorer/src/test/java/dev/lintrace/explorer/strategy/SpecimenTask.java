package dev.lintrace.explorer.strategy;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lintrace.checker.result.value.Site;
import dev.lintrace.checker.trace.event.AccessMode;
import dev.lintrace.checker.trace.event.EventKind;
import dev.lintrace.checker.trace.event.EventNames;
import dev.lintrace.checker.trace.event.EventSink;
import dev.lintrace.checker.trace.event.EventStream;
import dev.lintrace.explorer.client.ExecutionEvents;
import dev.lintrace.scheduler.controller.ClientScript;
import dev.lintrace.scheduler.controller.ExecutionController;
import dev.lintrace.scheduler.launch.ChildContext;
import dev.lintrace.scheduler.launch.ChildTask;
import dev.lintrace.scheduler.schedule.Execution;
import dev.lintrace.scheduler.schedule.SchedulableProgram;
import dev.lintrace.scheduler.schedule.Schedule;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;

/**
 * Explores clients in a child JVM. A request is a class path, and then a line for each client: its
 * class, its calls and how to explore it, with tabs between. Each gets one line of the answer.
 */
public final class SpecimenTask implements ChildTask {
  private record Reflective(Method method) implements ClientScript.Call {
    @Override
    public Object invoke(Object target) throws ReflectiveOperationException {
      return method.invoke(target);
    }
  }

  private final ExecutionController controller = new ExecutionController();
  private int matches;

  @Override
  public byte[] run(byte[] request, ChildContext child) throws Exception {
    List<String> lines = new String(request, UTF_8).lines().toList();
    ClassLoader loader = child.loader(List.of(Path.of(lines.get(0))));
    List<String> answer = new ArrayList<>();
    for (String line : lines.subList(1, lines.size())) {
      String[] parts = line.split("\t", -1);
      SchedulableProgram program = controller.load(script(loader.loadClass(parts[0]), parts[1]));
      answer.add(String.join("\t", explore(program, parts[2])));
    }
    answer.add(String.valueOf(matches));
    return String.join("\n", answer).getBytes(UTF_8);
  }

  private Iterable<String> explore(SchedulableProgram program, String how) {
    if (how.equals("ONCE") || how.equals("EVENTS")) {
      Execution execution = program.run(new ReplayScheduler(new Schedule(List.of(), false), true));
      return how.equals("ONCE")
          ? List.of(EndingText.of(execution))
          : words(ExecutionEvents.of(execution));
    }
    Set<String> ends = new TreeSet<>();
    Set<Set<String>> distinct = new HashSet<>();
    if (how.equals("EVERY_SCHEDULE")) {
      EveryScheduleSearch all = new EveryScheduleSearch();
      all.explore(program, execution -> ends.add(EndingText.of(execution)));
      ends.addAll(all.faults);
      matches += all.matches;
      distinct.add(Set.copyOf(ends));
    }
    for (Reduction reduction : Reduction.values()) {
      Set<String> found = new TreeSet<>();
      SearchCoverage coverage =
          ExhaustiveSearch.explore(
              program,
              reduction,
              SearchLimits.none(),
              execution -> {
                found.add(EndingText.of(execution));
                return true;
              });
      if (!coverage.complete()) {
        found.add("gap: " + EndingText.of(coverage.incompleteReason()));
      }
      ends.addAll(found);
      if (distinct.add(found) && distinct.size() > 1) {
        ends.add(reduction + " differs: " + found);
      }
    }
    return ends;
  }

  static ClientScript script(Class<?> type, String client) throws NoSuchMethodException {
    List<List<ClientScript.Call>> threads = new ArrayList<>();
    for (String thread : client.split(" \\| ", -1)) {
      List<ClientScript.Call> calls = new ArrayList<>();
      for (String name : thread.split(" ", -1)) {
        calls.add(new Reflective(type.getMethod(name)));
      }
      threads.add(calls);
    }
    List<Predicate<Object>> invariants = new ArrayList<>();
    for (Method method : type.getMethods()) {
      if (method.getName().equals("holds")) {
        invariants.add(target -> holds(method, target));
      }
    }
    Constructor<?> constructor = type.getConstructor();
    return new ClientScript(constructor, constructor::newInstance, List.of(), threads, invariants);
  }

  private static boolean holds(Method invariant, Object target) {
    try {
      return (Boolean) invariant.invoke(target);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the invariant threw", e);
    }
  }

  private static List<String> words(EventStream events) {
    List<String> words = new ArrayList<>();
    EventNames names = events.names();
    events.replay(
        new EventSink() {
          @Override
          public void begin(int thread, long object, long ticket, int method, int place) {
            words.add(names.thread(thread) + " calls " + names.method(method));
          }

          @Override
          public void end(int thread) {
            words.add("end");
          }

          @Override
          public void access(
              int thread, EventKind action, AccessMode mode, long owner, int slot, int place) {
            List<String> stack = names.stack(place).stream().map(Site::method).toList();
            words.add(action + " " + names.location(owner, slot, place) + " " + stack);
          }
        });
    return words;
  }
}

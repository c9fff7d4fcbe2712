package dev.lintrace.e2e.trees;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lintrace.explorer.SerializedInvariant;
import dev.lintrace.explorer.client.BoundClient;
import dev.lintrace.explorer.client.Client;
import dev.lintrace.explorer.client.ClientParser;
import dev.lintrace.explorer.client.ExploredClass;
import dev.lintrace.explorer.strategy.ExhaustiveSearch;
import dev.lintrace.explorer.strategy.Reduction;
import dev.lintrace.explorer.strategy.SearchLimits;
import dev.lintrace.junit.internal.SerializableInvariant;
import dev.lintrace.scheduler.controller.ExecutionController;
import dev.lintrace.scheduler.launch.ChildContext;
import dev.lintrace.scheduler.launch.ChildTask;
import dev.lintrace.scheduler.schedule.Execution;
import dev.lintrace.scheduler.schedule.SchedulableProgram;
import dev.lintrace.scheduler.schedule.Scheduler;
import dev.lintrace.scheduler.schedule.SchedulingPoint;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Runs every pair of removals from every AVL tree of eight keys on SnapTree, in one JVM. Asked for
 * {@code complete}, it explores each pair to the end; else it tries each single preemption. It
 * answers with a line for each pair in which some execution did not end balanced.
 */
public final class RemovalSweep implements ChildTask {
  public static final int KEYS = 8;

  private final Set<String> endings = new TreeSet<>();
  private long executions;

  @Override
  public byte[] run(byte[] request, ChildContext child) throws Exception {
    boolean complete = new String(request, UTF_8).equals("complete");
    String[] classPath = System.getProperty("java.class.path").split(File.pathSeparator, -1);
    ClassLoader loader = child.loader(Stream.of(classPath).map(Path::of).toList());
    ExploredClass target = ExploredClass.load("edu.stanford.ppl.concurrent.SnapTreeMap", loader);
    SerializableInvariant<Object> balanced = SnapTrees::isBalanced;
    List<Predicate<Object>> invariants =
        List.of(new SerializedInvariant("", balanced.serialized("")).load(loader));
    ExecutionController machine = new ExecutionController();
    StringBuilder answer = new StringBuilder();
    for (TreeShape shape : TreeShape.allBalanced(KEYS)) {
      for (int first = 1; first <= KEYS; first++) {
        for (int second = first + 1; second <= KEYS; second++) {
          String threads = "remove(%d) || remove(%d)".formatted(first, second);
          Client client =
              new Client(
                  ClientParser.setup(target, "setup", SnapTrees.setup(shape)),
                  ClientParser.threads(target, "client", threads));
          explore(machine.load(new BoundClient(target, client).script(invariants)), complete);
          if (!endings.isEmpty()) {
            answer.append(shape + ": " + threads + ": " + endings + "\n");
          }
        }
      }
      System.err.println(shape + " is done, after " + executions + " executions in all");
      child.provisional(answer.toString().getBytes(UTF_8));
    }
    return answer.toString().getBytes(UTF_8);
  }

  private void explore(SchedulableProgram program, boolean complete) {
    endings.clear();
    if (complete) {
      var gap =
          ExhaustiveSearch.explore(program, Reduction.DEFAULT, SearchLimits.none(), this::note)
              .incompleteReason();
      Stream.ofNullable(gap).forEach(reason -> endings.add(reason.toString()));
      return;
    }
    for (int thread = 0; thread < 2; thread++) {
      Preemption next;
      int steps = 0;
      do {
        next = new Preemption(thread, ++steps);
        note(program.run(next));
      } while (next.happened);
    }
  }

  private boolean note(Execution execution) {
    executions++;
    if (execution.ending() instanceof Execution.BrokenInvariant broken) {
      endings.add(broken.thrown().getMessage());
    } else if (!(execution.ending() instanceof Execution.Finished)) {
      endings.add(execution.ending().toString());
    }
    execution.unknownReasons().forEach(reason -> endings.add(reason.toString()));
    execution.calls().stream()
        .filter(call -> call.thrown() != null)
        .forEach(call -> endings.add(call.thrown().toString()));
    return true;
  }

  /** One thread takes so many steps; from then on a thread runs until it waits or ends. */
  private static final class Preemption implements Scheduler {
    private int running;
    private int stepsLeft;
    private boolean happened;

    Preemption(int first, int steps) {
      running = first;
      stepsLeft = steps;
    }

    @Override
    public int chooseNextThread(SchedulingPoint now) {
      boolean canGoOn = (now.enabled() & (1 << running)) != 0;
      boolean preempts = stepsLeft-- == 0 && now.enabled() == 0b11;
      happened |= preempts;
      running = canGoOn && !preempts ? running : 1 - running;
      return now.enabled() == 0 ? FINISH : running;
    }

    @Override
    public boolean seesInvisibleSteps() {
      return false;
    }
  }
}

package dev.lintrace.checker;

import dev.lintrace.checker.analysis.CheckOptions;
import dev.lintrace.checker.analysis.linearizability.check.ModelInference;
import dev.lintrace.checker.analysis.linearizability.decision.CheckSettings;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision;
import dev.lintrace.checker.analysis.linearizability.finding.Linearizability;
import dev.lintrace.checker.analysis.memorymodel.MemoryModels;
import dev.lintrace.checker.analysis.repair.TraceRepairs;
import dev.lintrace.checker.analysis.serializability.Serializability;
import dev.lintrace.checker.analysis.source.SourceFinder;
import dev.lintrace.checker.baseline.Baseline;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.budget.Progress;
import dev.lintrace.checker.result.CheckResult;
import dev.lintrace.checker.result.InputResult;
import dev.lintrace.checker.result.Property;
import dev.lintrace.checker.result.value.TraceInfo;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.checker.trace.HistoryReader;
import dev.lintrace.checker.trace.InputDiagnostics;
import dev.lintrace.checker.trace.ObjectBatch;
import dev.lintrace.checker.trace.export.EventExport;
import dev.lintrace.checker.trace.export.ExportFormat;
import dev.lintrace.checker.trace.export.HistoryExport;
import dev.lintrace.checker.trace.history.ObjectHistory;
import dev.lintrace.checker.trace.history.TracedClass;
import dev.lintrace.checker.trace.historyfile.HistoryFiles;
import dev.lintrace.checker.trace.recorded.RecordedTraces;
import dev.lintrace.checker.trace.recorded.TraceInfoReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ForkJoinPool;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The checker's entry point. */
public final class Checker {
  /** What {@code --property} can name. */
  public static final List<Property> PROPERTIES =
      List.of(
          Linearizability.PROPERTY,
          Serializability.PROPERTY,
          MemoryModels.SC,
          MemoryModels.TSO,
          MemoryModels.PSO);

  private static final HistoryReader TRACES = new RecordedTraces();
  private static final long SMALL_FILE_BYTES = 256 << 10;

  private final Progress progress = new Progress();
  private final ModelRules rules;
  private final Baseline baseline;
  private final HistoryReader files;
  private final SourceFinder sources;
  private final boolean hasInitial;
  private final @Nullable Property property;
  private final List<String> idleWithoutModels;
  private final @Nullable Duration timeout;

  /** Refuses bad options at once, before any program is run or input read. */
  public Checker(CheckOptions options) throws BadInputException {
    rules = new ModelRules(options);
    baseline = new Baseline(options.baseline(), PROPERTIES);
    timeout = options.timeout();
    sources =
        new SourceFinder(
            Path.of(""),
            Objects.requireNonNullElse(options.classPath(), List.of()),
            Path.of(System.getProperty("java.home")));
    CheckSettings classless = rules.settings(null);
    files =
        HistoryFiles.toCheck(
            classless.model(), options.initial(), new ModelInference(classless.ignored()));
    hasInitial = options.initial() != null;
    property = options.property();
    boolean tunesModels =
        options.strict() || !options.models().isEmpty() || !options.ignored().isEmpty();
    idleWithoutModels =
        tunesModels
            ? List.of("--model, --strict and --ignore bear only on linearizability")
            : List.of();
  }

  /** How far the running check has come. */
  public Progress progress() {
    return progress;
  }

  /** Checks the inputs. The timeout starts now. */
  public CheckResult check(List<Path> inputs) throws BadInputException {
    Budget budget = Budget.of(timeout, progress);
    // A slip in the last input should not wait for the check of the first.
    List<Input> known = new ArrayList<>();
    for (Path path : inputs) {
      Input input = Input.of(path);
      input.property(property);
      refuseInitialForTraces(hasInitial, input);
      known.add(input);
    }
    // An object's keys are decided by a parallel stream, which then runs in this pool too.
    ExecutorService workers = new ForkJoinPool();
    try {
      if (known.size() > 1 && areSmallHistories(known)) {
        return baseline.apply(checkSideBySide(inputs, budget, workers));
      }
      List<InputResult> results = new ArrayList<>();
      for (Input input : known) {
        Property asked = input.property(property);
        if (asked.equals(Linearizability.PROPERTY)) {
          results.add(check(input.path(), formOf(input, files), budget, workers, progress));
        } else if (asked.equals(Serializability.PROPERTY)) {
          results.add(CycleTally.check(input, budget, baseline, idleWithoutModels));
        } else {
          results.addAll(OrderTally.check(input, asked, budget, idleWithoutModels));
        }
      }
      return baseline.apply(results);
    } finally {
      workers.shutdown();
    }
  }

  /** Checks some objects of a running JVM for linearizability. The timeout starts now. */
  public CheckResult check(Path trace, HistoryReader excerpt) throws BadInputException {
    ExecutorService workers = new ForkJoinPool();
    try {
      Budget budget = Budget.of(timeout, progress);
      return new CheckResult(List.of(check(trace, excerpt, budget, workers, progress)));
    } finally {
      workers.shutdown();
    }
  }

  /** Says what each trace of a folder or zip holds, and checks nothing. */
  public static List<TraceInfo> summarize(Path traces) throws BadInputException {
    if (Input.of(traces).kind() != Input.Kind.TRACES) {
      throw new BadInputException(traces + ": not a trace; give a trace folder, or a zip of one");
    }
    return TraceInfoReader.of(traces);
  }

  /** Writes an input in another form, and returns what its user should know, a line each. */
  public static List<String> export(
      Path path, @Nullable String initial, ExportFormat to, Writer out)
      throws BadInputException, IOException {
    Input input = Input.of(path);
    input.require(to.holdsAccesses(), "--to " + to);
    refuseInitialForTraces(initial != null, input);
    return to.holdsAccesses()
        ? EventExport.write(path, input.events(), to, out)
        : HistoryExport.write(
            path,
            formOf(input, HistoryFiles.toConvert(initial, new ModelInference(method -> true))),
            to,
            out);
  }

  private static void refuseInitialForTraces(boolean hasInitial, Input input)
      throws BadInputException {
    if (hasInitial && input.kind() != Input.Kind.HISTORY && input.kind() != Input.Kind.BLANK) {
      throw new BadInputException(
          input.path() + ": --initial is for history files, and this is none");
    }
  }

  private static HistoryReader formOf(Input input, HistoryReader files) {
    return input.kind() == Input.Kind.TRACES ? TRACES : files;
  }

  private static boolean areSmallHistories(List<Input> inputs) {
    for (Input input : inputs) {
      if (input.kind() != Input.Kind.HISTORY || input.path().toFile().length() > SMALL_FILE_BYTES) {
        return false;
      }
    }
    return true;
  }

  /** A small file seldom has work for two threads, so each gets one. */
  private List<InputResult> checkSideBySide(List<Path> inputs, Budget budget, Executor workers)
      throws BadInputException {
    progress.begin("checking", 0);
    return SideBySide.map(
        inputs, workers, input -> check(input, files, budget, Runnable::run, new Progress()));
  }

  private InputResult check(
      Path input, HistoryReader form, Budget budget, Executor workers, Progress phases)
      throws BadInputException {
    BiFunction<ObjectHistory, Budget, ObjectDecision> classless = rules.decider(null);
    Map<TracedClass, BiFunction<ObjectHistory, Budget, ObjectDecision>> byClass =
        new ConcurrentHashMap<>();
    Function<ObjectHistory, ObjectDecision> decider =
        subject -> {
          TracedClass type = subject.type();
          BiFunction<ObjectHistory, Budget, ObjectDecision> check =
              type == null ? classless : byClass.computeIfAbsent(type, rules::decider);
          return check.apply(subject, budget);
        };
    TraceRepairs causes = new TraceRepairs(decider, budget);
    BatchRunner runner = new BatchRunner(decider, causes::decided, workers);
    Tally tally = new Tally();
    phases.begin("reading", 0);
    InputDiagnostics remarks =
        form.read(
            input,
            budget,
            batches -> {
              phases.begin("checking", batches.stream().mapToLong(ObjectBatch::calls).sum());
              causes.beginTrace(batches.isEmpty() ? null : batches.get(0).events());
              tally.addAll(runner.run(batches));
              causes.endTrace();
              phases.begin("reading", 0);
            });
    List<String> unused = byClass.isEmpty() ? List.of() : rules.unusedOn(byClass.keySet());
    InputResult result = tally.result(input.toString(), remarks, unused);
    return result.withFindings(causes.diagnose(result.findings(), sources));
  }
}

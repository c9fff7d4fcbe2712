package dev.lintrace.checker.check;

import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.budget.Progress;
import dev.lintrace.checker.export.Export;
import dev.lintrace.checker.export.ExportForm;
import dev.lintrace.checker.history.Subject;
import dev.lintrace.checker.history.TracedClass;
import dev.lintrace.checker.input.BadInputException;
import dev.lintrace.checker.input.Batch;
import dev.lintrace.checker.input.InputForm;
import dev.lintrace.checker.input.Remarks;
import dev.lintrace.checker.input.file.HistoryFiles;
import dev.lintrace.checker.input.trace.Census;
import dev.lintrace.checker.input.trace.Traces;
import dev.lintrace.checker.linearizability.CheckSettings;
import dev.lintrace.checker.linearizability.Decision;
import dev.lintrace.checker.repair.RootCauses;
import dev.lintrace.checker.result.InputResult;
import dev.lintrace.checker.result.Result;
import dev.lintrace.checker.result.TraceSummary;
import dev.lintrace.checker.source.Sources;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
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
  private static final InputForm TRACES = new Traces();

  private final Progress progress = new Progress();
  private final Rules rules;
  private final InputForm files;
  private final Sources sources;
  private final boolean hasInitial;
  private final @Nullable Duration timeout;

  /** Refuses bad options at once, before any program is run or input read. */
  public Checker(CheckOptions options) throws BadInputException {
    rules = new Rules(options);
    timeout = options.timeout();
    sources =
        new Sources(
            Path.of(""),
            Objects.requireNonNullElse(options.classPath(), List.of()),
            Path.of(System.getProperty("java.home")));
    CheckSettings classless = rules.settings(null);
    files = HistoryFiles.toCheck(classless.model(), options.initial(), classless.ignored());
    hasInitial = options.initial() != null;
  }

  /** How far the running check has come. */
  public Progress progress() {
    return progress;
  }

  /** Checks the inputs. The timeout starts now. */
  public Result check(List<Path> inputs) throws BadInputException {
    Budget budget = Budget.of(timeout, progress);
    // A slip in the last input should not wait for the check of the first.
    List<InputForm> forms = new ArrayList<>();
    for (Path input : inputs) {
      InputForm form = formOf(input, List.of(TRACES, files));
      refuseInitialForTraces(hasInitial, input, form);
      forms.add(form);
    }
    // An object's keys are decided by a parallel stream, which then runs in this pool too.
    ExecutorService workers = new ForkJoinPool();
    try {
      List<InputResult> results = new ArrayList<>();
      for (int i = 0; i < inputs.size(); i++) {
        results.add(check(inputs.get(i), forms.get(i), budget, workers));
      }
      return new Result(results);
    } finally {
      workers.shutdown();
    }
  }

  /** Says what each trace of a folder or zip holds, and checks nothing. */
  public static List<TraceSummary> summarize(Path traces) throws BadInputException {
    formOf(traces, List.of(TRACES));
    return Census.of(traces);
  }

  /** Writes an input as a history file, and returns what its user should know, a line each. */
  public static List<String> export(Path input, @Nullable String initial, ExportForm to, Writer out)
      throws BadInputException, IOException {
    InputForm from = formOf(input, List.of(TRACES, HistoryFiles.toConvert(initial)));
    refuseInitialForTraces(initial != null, input, from);
    return Export.write(input, from, to, out);
  }

  private static void refuseInitialForTraces(boolean hasInitial, Path input, InputForm form)
      throws BadInputException {
    if (hasInitial && form instanceof Traces) {
      throw new BadInputException(input + ": --initial is for history files, and this is none");
    }
  }

  private InputResult check(Path input, InputForm form, Budget budget, Executor workers)
      throws BadInputException {
    BiFunction<Subject, Budget, Decision> classless = rules.decider(null);
    Map<TracedClass, BiFunction<Subject, Budget, Decision>> byClass = new ConcurrentHashMap<>();
    Function<Subject, Decision> decider =
        subject -> {
          TracedClass type = subject.type();
          BiFunction<Subject, Budget, Decision> check =
              type == null ? classless : byClass.computeIfAbsent(type, rules::decider);
          return check.apply(subject, budget);
        };
    RootCauses causes = new RootCauses(decider, budget);
    BatchRunner runner = new BatchRunner(decider, causes::decided, workers);
    Tally tally = new Tally();
    progress.begin("reading", 0);
    Remarks remarks =
        form.read(
            input,
            budget,
            batches -> {
              progress.begin("checking", batches.stream().mapToLong(Batch::calls).sum());
              causes.beginTrace(batches.isEmpty() ? null : batches.get(0).events());
              tally.addAll(runner.run(batches));
              causes.endTrace();
              progress.begin("reading", 0);
            });
    List<String> unused = byClass.isEmpty() ? List.of() : rules.unusedOn(byClass.keySet());
    InputResult result = tally.result(input.toString(), remarks, unused);
    return result.withFindings(causes.diagnose(result.findings(), sources));
  }

  private static InputForm formOf(Path input, List<InputForm> forms) throws BadInputException {
    if (Files.exists(input) && !Files.isDirectory(input) && !Files.isRegularFile(input)) {
      throw new BadInputException(input + ": neither a file nor a folder");
    }
    try {
      for (InputForm form : forms) {
        if (form.accepts(input)) {
          return form;
        }
      }
    } catch (NoSuchFileException e) {
      throw new BadInputException(input + ": no such file or folder", e);
    } catch (AccessDeniedException e) {
      throw new BadInputException(input + ": permission denied", e);
    } catch (IOException e) {
      throw new BadInputException(input + ": cannot be read: " + e.getMessage(), e);
    }
    throw new BadInputException(input + ": not a trace; give a trace folder, or a zip of one");
  }
}

package dev.lintrace.checker;

import dev.lintrace.checker.analysis.Analysis;
import dev.lintrace.checker.analysis.CheckOptions;
import dev.lintrace.checker.analysis.LocalRunner;
import dev.lintrace.checker.analysis.Tally;
import dev.lintrace.checker.analysis.linearizability.check.ModelInference;
import dev.lintrace.checker.analysis.serializability.SerializabilityCheck;
import dev.lintrace.checker.baseline.Baseline;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.budget.Progress;
import dev.lintrace.checker.result.CheckResult;
import dev.lintrace.checker.result.InputResult;
import dev.lintrace.checker.result.Property;
import dev.lintrace.checker.result.value.TraceInFile;
import dev.lintrace.checker.result.value.TraceInfo;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.checker.trace.HistoryReader;
import dev.lintrace.checker.trace.export.DotExport;
import dev.lintrace.checker.trace.export.EventExport;
import dev.lintrace.checker.trace.export.ExportFormat;
import dev.lintrace.checker.trace.export.HistoryExport;
import dev.lintrace.checker.trace.export.StdExport;
import dev.lintrace.checker.trace.historyfile.HistoryFiles;
import dev.lintrace.checker.trace.input.Input;
import dev.lintrace.checker.trace.input.RecordingMode;
import dev.lintrace.checker.trace.recorded.TraceInfoReader;
import java.io.IOException;
import java.io.Serializable;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ForkJoinPool;
import org.jspecify.annotations.Nullable;

/** The checker's entry point: it picks an {@link Analysis} for each input, and runs it. */
public final class Checker {
  private static final long SMALL_FILE_BYTES = 256 << 10;

  private final Progress progress = new Progress();
  private final CheckOptions options;
  private final List<Analysis<?, ?>> analyses;
  private final Baseline baseline;

  /** Refuses bad options at once, before any program is run or input read. */
  public Checker(CheckOptions options) throws BadInputException {
    this(options, Analyses.all(options));
  }

  public Checker(CheckOptions options, List<Analysis<?, ?>> analyses) throws BadInputException {
    this.options = options;
    this.analyses = analyses;
    baseline =
        new Baseline(
            options.baseline(), analyses.stream().map(one -> one.property().rule()).toList());
  }

  /** How far the running check has come. */
  public Progress progress() {
    return progress;
  }

  /** What the agent must record for this check. */
  public RecordingMode needs() throws BadInputException {
    return analysis(RecordingMode.CALLS).needs();
  }

  /** Checks the inputs. The timeout starts now. */
  public CheckResult check(List<Path> paths) throws BadInputException {
    Budget budget = Budget.of(options.timeout(), progress);
    // A mistake in the last input should not wait for the check of the first.
    List<Input> inputs = new ArrayList<>();
    for (Path path : paths) {
      Input input = Input.of(path);
      Analysis<?, ?> analysis = analysis(input.defaultMode());
      input.require(analysis.needs(), analysis.property().name());
      requireHistoryFor(options.initial(), input);
      inputs.add(input);
    }
    return checkAll(inputs, budget);
  }

  /** Checks some objects of a running JVM. The timeout starts now. */
  public CheckResult check(Path trace, HistoryReader excerpt) throws BadInputException {
    Budget budget = Budget.of(options.timeout(), progress);
    return checkAll(List.of(Input.excerptOf(trace, excerpt)), budget);
  }

  /** Says what each trace of a folder or zip holds, and checks nothing. */
  public static List<TraceInfo> summarize(Path traces) throws BadInputException {
    if (Input.of(traces).format() != Input.Format.RECORDED) {
      throw new BadInputException(traces + ": not a trace; give a trace folder, or a zip of one");
    }
    return TraceInfoReader.of(traces);
  }

  /** Writes an input in another format, and returns what its user should know, a line each. */
  public static List<String> export(
      Path path, @Nullable String initial, ExportFormat to, Writer out)
      throws BadInputException, IOException {
    Input input = Input.of(path);
    input.require(
        to.holdsAccesses() ? RecordingMode.ORDERED_ACCESSES : RecordingMode.CALLS, "--to " + to);
    requireHistoryFor(initial, input);
    if (to.holdsAccesses()) {
      EventExport export =
          to == ExportFormat.DOT
              ? new DotExport(out, SerializabilityCheck::firstCycle)
              : new StdExport(out);
      return export.write(path, input.events());
    }
    HistoryReader files = HistoryFiles.toConvert(initial, new ModelInference(method -> true));
    return HistoryExport.write(path, input.histories(files), to, out);
  }

  private static void requireHistoryFor(@Nullable String initial, Input input)
      throws BadInputException {
    Input.Format format = input.format();
    if (initial != null && format != Input.Format.HISTORY && format != Input.Format.BLANK) {
      throw new BadInputException(
          input.path() + ": --initial is for history files, and this is none");
    }
  }

  /** The one that the options name, or else the first that needs this. */
  private Analysis<?, ?> analysis(RecordingMode byDefault) throws BadInputException {
    Property named = options.property();
    for (Analysis<?, ?> analysis : analyses) {
      if (named == null ? analysis.needs() == byDefault : analysis.property().equals(named)) {
        return analysis;
      }
    }
    throw new BadInputException("no analysis decides " + (named == null ? "this input" : named));
  }

  private CheckResult checkAll(List<Input> inputs, Budget budget) throws BadInputException {
    // An object's keys are decided by a parallel stream, which then runs in this pool too.
    ExecutorService workers = new ForkJoinPool();
    try {
      List<InputResult> results = new ArrayList<>();
      if (inputs.size() > 1 && inputs.stream().allMatch(Checker::isSmallHistory)) {
        // A small file seldom has work for two threads, so each file gets one.
        progress.begin("checking", 0);
        Budget quiet = budget.withoutProgress();
        results = ParallelInputs.check(inputs, workers, one -> check(one, quiet, Runnable::run));
      } else {
        for (Input input : inputs) {
          for (Input member : input.members()) {
            results.add(check(member, budget, workers));
          }
        }
      }
      return baseline.apply(results);
    } finally {
      workers.shutdown();
    }
  }

  private static boolean isSmallHistory(Input input) {
    return input.format() == Input.Format.HISTORY
        && input.path().toFile().length() <= SMALL_FILE_BYTES;
  }

  private InputResult check(Input input, Budget budget, Executor workers) throws BadInputException {
    return run(analysis(input.defaultMode()).forNextInput(), input, budget, workers);
  }

  private <P extends Serializable, R extends Serializable> InputResult run(
      Analysis<P, R> analysis, Input input, Budget budget, Executor workers)
      throws BadInputException {
    TraceInFile member = input.member();
    boolean warns =
        options.tunesModels()
            && analysis.needs() != RecordingMode.CALLS
            && (member == null || member.number() == 1);
    List<String> warnings =
        warns ? List.of("--model, --strict and --ignore bear only on linearizability") : List.of();
    Tally tally =
        new Tally(input.path().toString(), analysis.property(), baseline::accepts, warnings);
    budget.progress().begin("checking", 0);
    analysis.split(input, budget, new LocalRunner<>(analysis, budget, workers), tally);
    return member == null ? tally.result() : tally.result().as(member);
  }
}

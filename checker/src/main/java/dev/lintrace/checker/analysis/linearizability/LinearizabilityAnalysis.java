package dev.lintrace.checker.analysis.linearizability;

import dev.lintrace.checker.analysis.Analysis;
import dev.lintrace.checker.analysis.CheckOptions;
import dev.lintrace.checker.analysis.PartitionRunner;
import dev.lintrace.checker.analysis.Tally;
import dev.lintrace.checker.analysis.linearizability.check.ModelInference;
import dev.lintrace.checker.analysis.linearizability.decision.CheckSettings;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision;
import dev.lintrace.checker.analysis.linearizability.finding.Linearizability;
import dev.lintrace.checker.analysis.repair.TraceRepairs;
import dev.lintrace.checker.analysis.source.SourceFinder;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.budget.Progress;
import dev.lintrace.checker.result.Property;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.checker.trace.HistoryReader;
import dev.lintrace.checker.trace.ObjectBatch;
import dev.lintrace.checker.trace.history.ObjectHistory;
import dev.lintrace.checker.trace.history.TracedClass;
import dev.lintrace.checker.trace.historyfile.HistoryFiles;
import dev.lintrace.checker.trace.input.Input;
import dev.lintrace.checker.trace.input.RecordingMode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Linearizability is local (Herlihy and Wing), so each object is decided alone, and a partition is
 * any batch of objects. A failure costs no more than the object or the batch that met it.
 */
public final class LinearizabilityAnalysis implements Analysis<ObjectBatch, BatchDecisions> {
  private final ModelRules rules;
  private final HistoryReader files;
  private final SourceFinder sources;
  private final Map<Optional<TracedClass>, BiFunction<ObjectHistory, Budget, ObjectDecision>>
      deciders = new ConcurrentHashMap<>();

  /** Samples the objects that are decided in this JVM. Null where it only checks partitions. */
  private @Nullable TraceRepairs repairs;

  public LinearizabilityAnalysis(CheckOptions options) throws BadInputException {
    rules = new ModelRules(options);
    CheckSettings forFiles = rules.settings(null);
    files =
        HistoryFiles.toCheck(
            forFiles.model(), options.initial(), new ModelInference(forFiles.ignored()));
    sources =
        new SourceFinder(
            Path.of(""),
            Objects.requireNonNullElse(options.classPath(), List.of()),
            Path.of(System.getProperty("java.home")));
  }

  private LinearizabilityAnalysis(LinearizabilityAnalysis configured) {
    rules = configured.rules;
    files = configured.files;
    sources = configured.sources;
  }

  @Override
  public Property property() {
    return Linearizability.PROPERTY;
  }

  @Override
  public RecordingMode needs() {
    return RecordingMode.CALLS;
  }

  @Override
  public LinearizabilityAnalysis forNextInput() {
    return new LinearizabilityAnalysis(this);
  }

  @Override
  public void split(
      Input input, Budget budget, PartitionRunner<ObjectBatch, BatchDecisions> runner, Tally tally)
      throws BadInputException {
    TraceRepairs sampling = new TraceRepairs(history -> decide(history, budget), budget);
    repairs = sampling;
    BatchDecisions total = new BatchDecisions();
    Progress progress = budget.progress();
    Consumer<List<ObjectBatch>> checkTrace =
        batches -> {
          progress.begin("checking", batches.stream().mapToLong(ObjectBatch::calls).sum());
          sampling.beginTrace(batches.isEmpty() ? null : batches.get(0).events());
          runner.checkAll(batches).forEach(total::addAll);
          sampling.endTrace();
          progress.begin("reading", 0);
        };
    progress.begin("reading", 0);
    tally.add(input.histories(files).read(input.path(), budget, checkTrace));
    rules.unusedOn(total.types()).forEach(tally::warn);
    total.enter(tally);
    tally.replaceFindings(sampling.diagnose(tally.findings(), sources));
  }

  @Override
  public BatchDecisions check(ObjectBatch batch, Budget budget) {
    TraceRepairs sampling = repairs;
    return BatchDecisions.of(
        batch,
        history -> decide(history, budget),
        sampling == null ? (object, decision) -> {} : sampling::decided);
  }

  @Override
  public boolean ranOutOfMemory(BatchDecisions decisions) {
    return decisions.ranOutOfMemory();
  }

  private ObjectDecision decide(ObjectHistory history, Budget budget) {
    return deciders
        .computeIfAbsent(
            Optional.ofNullable(history.type()), type -> rules.decider(type.orElse(null)))
        .apply(history, budget);
  }
}

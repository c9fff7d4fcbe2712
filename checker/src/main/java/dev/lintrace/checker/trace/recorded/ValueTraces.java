package dev.lintrace.checker.trace.recorded;

import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.trace.AccessTotals;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.checker.trace.InputDiagnostics;
import dev.lintrace.checker.trace.event.EpochSink;
import dev.lintrace.checker.trace.recorded.TraceFolders.Folder;
import dev.lintrace.recorder.format.NoteKind;
import dev.lintrace.recorder.format.SlotCodes;
import dev.lintrace.recorder.read.TraceCatalog;
import dev.lintrace.recorder.read.TraceException;
import dev.lintrace.recorder.read.TraceReader;
import dev.lintrace.recorder.read.TraceSummary;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;

/** The traces of one input, recorded with {@code fields=values}, as fenced epochs. */
public final class ValueTraces {

  private static final long OBJECTS_A_TRACE = 1L << 44;

  private final Budget budget;
  private final Function<EpochNames, EpochSink> sinks;
  private long traces;
  private long objects;
  private long calls;
  private long accesses;
  private boolean overlapped;

  private ValueTraces(Budget budget, Function<EpochNames, EpochSink> sinks) {
    this.budget = budget;
    this.sinks = sinks;
  }

  /** Gives each trace to a sink of its own. One of calls without values is an unknown reason. */
  public static AccessTotals read(Path input, Budget budget, Function<EpochNames, EpochSink> sinks)
      throws BadInputException {
    ValueTraces all = new ValueTraces(budget, sinks);
    InputDiagnostics diagnostics =
        RecordedTraces.readEach(input, (folder, nameSuffix, found) -> all.replay(folder, found));
    return new AccessTotals(all.objects, all.calls, all.accesses, all.overlapped, diagnostics);
  }

  private void replay(Folder folder, TraceDiagnostics diagnostics)
      throws TraceException, BadInputException {
    try (BlockStore store = BlockStore.within(budget)) {
      EpochSorter sorter = new EpochSorter(store, budget);
      EpochCollector epochs = new EpochCollector(sorter, budget);
      TraceSummary trace = TraceReader.read(folder.path(), epochs);
      TraceNames names = epochs.finish(trace.catalog());
      diagnostics.admitAccesses(folder, trace, epochs, "values");
      epochs.gaps.warnings(names).forEach(diagnostics::warn);
      objects += epochs.objects.called();
      calls += epochs.calls;
      accesses += epochs.accesses;

      EpochSink sink =
          sinks.apply(new EpochNames(names, epochs.contexts, epochs.gaps, trace.nothingLost()));
      try {
        sorter.replay(
            sink, exposedFields(trace.catalog()), epochs.objects, traces++ * OBJECTS_A_TRACE);
      } finally {
        overlapped |= sink.overlapped();
      }
    }
  }

  /** Tests a field's slot. One field may have several ids, so its names decide. */
  private static IntPredicate exposedFields(TraceCatalog catalog) {
    Set<TraceCatalog.FieldDef> exposed =
        catalog.notes(NoteKind.EXPOSED_FIELD).stream()
            .map(TraceCatalog.Note::texts)
            .filter(texts -> texts.size() >= 2)
            .map(texts -> new TraceCatalog.FieldDef(texts.get(0), texts.get(1)))
            .collect(Collectors.toSet());
    return slot -> {
      TraceCatalog.FieldDef field = catalog.field(SlotCodes.field(slot));
      return field == null || exposed.contains(field);
    };
  }
}

package dev.lintrace.checker.trace.recorded;

import dev.lintrace.checker.analysis.memorymodel.partition.EpochPartitioner;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.checker.trace.InputDiagnostics;
import dev.lintrace.checker.trace.MemoryPartition;
import dev.lintrace.checker.trace.PartForm;
import dev.lintrace.checker.trace.recorded.TraceFolders.Folder;
import dev.lintrace.recorder.format.NoteKind;
import dev.lintrace.recorder.format.SlotCodes;
import dev.lintrace.recorder.read.TraceCatalog;
import dev.lintrace.recorder.read.TraceException;
import dev.lintrace.recorder.read.TraceReader;
import dev.lintrace.recorder.read.TraceSummary;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;

/** The traces of one input, recorded with {@code fields=values}, as independent parts. */
public final class ValueTraces {
  /** An open group takes some 300 bytes an instruction, and its check needs room too. */
  private static final long BYTES_PER_INSTRUCTION = 600;

  private static final long OBJECTS_A_TRACE = 1L << 44;

  private final Budget budget;
  private final Consumer<MemoryPartition> parts;
  private long traces;
  private long objects;
  private long calls;
  private long accesses;
  private boolean overlapped;

  private ValueTraces(Budget budget, Consumer<MemoryPartition> parts) {
    this.budget = budget;
    this.parts = parts;
  }

  /** A {@link PartForm}. A trace of calls without values is a doubt among the remarks. */
  public static PartForm.Totals read(Path input, Budget budget, Consumer<MemoryPartition> parts)
      throws BadInputException {
    ValueTraces all = new ValueTraces(budget, parts);
    InputDiagnostics remarks =
        RecordedTraces.readEach(input, (folder, whereabouts, sofar) -> all.split(folder, sofar));
    return new PartForm.Totals(all.objects, all.calls, all.accesses, all.overlapped, remarks);
  }

  private void split(Folder folder, TraceDiagnostics remarks)
      throws TraceException, BadInputException {
    try (BlockStore store = BlockStore.within(budget)) {
      EpochSorter order = new EpochSorter(store, StampSorter.ROWS_A_RUN, budget);
      EpochCollector bursts = new EpochCollector(order, budget);
      TraceSummary trace = TraceReader.read(folder.path(), bursts);
      TraceNames names = bursts.finish(trace.catalog());
      RecordedTraces.admit(folder, trace, bursts.calls(), remarks);
      remarks.needsAccesses(trace.catalog());
      if (bursts.calls() > 0 && bursts.accesses() == 0) {
        remarks.lacksAccesses(folder, trace.catalog(), "values");
      }
      bursts.gaps.warnings(names).forEach(remarks::warn);
      objects += bursts.objects.called();
      calls += bursts.calls();
      accesses += bursts.accesses();

      var source = new RecordedPartition.Source(trace, bursts, names, traces++ * OBJECTS_A_TRACE);
      EpochPartitioner splitter =
          new EpochPartitioner(
              budget.bytes() / BYTES_PER_INSTRUCTION,
              piece -> parts.accept(new RecordedPartition(piece, source)));
      try {
        order.playTo(splitter, exposedFields(trace.catalog()));
      } finally {
        overlapped |= splitter.overlapped();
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

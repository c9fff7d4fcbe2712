package dev.lintrace.checker.trace.recorded;

import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.budget.StopReason;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.checker.trace.HistoryReader;
import dev.lintrace.checker.trace.InputDiagnostics;
import dev.lintrace.checker.trace.LoadedBatch;
import dev.lintrace.checker.trace.LoadedObject;
import dev.lintrace.checker.trace.ObjectBatch;
import dev.lintrace.checker.trace.event.EventStream;
import dev.lintrace.checker.trace.recorded.ObjectBuckets.Bucket;
import dev.lintrace.checker.trace.recorded.TraceFolders.Folder;
import dev.lintrace.recorder.read.TraceException;
import dev.lintrace.recorder.read.TraceReader;
import dev.lintrace.recorder.read.TraceSummary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A trace folder, or a folder or zip of them. Each JVM's trace is read on its own. */
public final class RecordedTraces implements HistoryReader {
  private record BucketBatch(
      Bucket bucket, CatalogResolver definitions, String nameSuffix, @Nullable EventStream events)
      implements ObjectBatch {
    @Override
    public long calls() {
      return bucket.calls();
    }

    @Override
    public void forEach(Consumer<LoadedObject> objects) {
      HistoryAssembler assembler = new HistoryAssembler(definitions);
      bucket.replayShort(assembler);
      assembler.finish(nameSuffix, objects);
    }

    /** A copy needs no file, so it has even a long history in memory. */
    private Object writeReplace() {
      List<LoadedObject> objects = new ArrayList<>();
      HistoryAssembler assembler = new HistoryAssembler(definitions);
      bucket.replay(assembler);
      assembler.finish(nameSuffix, objects::add);
      return new LoadedBatch(objects);
    }
  }

  /** Tells by the content, never by the name. */
  public static boolean accepts(Path input) throws IOException {
    return Files.isDirectory(input) || TraceFolders.isZip(input);
  }

  @Override
  public InputDiagnostics read(Path input, Budget budget, Consumer<List<ObjectBatch>> traces)
      throws BadInputException {
    return readEach(
        input,
        (folder, nameSuffix, diagnostics) -> {
          try (BlockStore store = BlockStore.within(budget);
              OrderedTrace lazy = new OrderedTrace(folder.path(), budget)) {
            ObjectBuckets buckets = new ObjectBuckets(store, budget);
            TraceSummary trace = TraceReader.read(folder.path(), buckets);
            CatalogResolver definitions =
                new CatalogResolver(trace.catalog(), !trace.nothingLost());
            EventStream events = buckets.accesses() > 0 ? lazy : null;
            List<ObjectBatch> batches =
                buckets.finish().stream()
                    .<ObjectBatch>map(
                        bucket -> new BucketBatch(bucket, definitions, nameSuffix, events))
                    .toList();
            diagnostics.admit(folder, trace, batches.stream().mapToLong(ObjectBatch::calls).sum());
            traces.accept(batches);
          }
        });
  }

  /**
   * Hands over the events of each trace, which can be replayed only until {@code traces} returns. A
   * trace of calls without accesses is handed over too, and gives an unknown reason.
   */
  public static InputDiagnostics readEvents(Path input, Budget budget, Consumer<EventStream> traces)
      throws BadInputException {
    return readEach(
        input,
        (folder, nameSuffix, diagnostics) -> {
          try (OrderedTrace events = new OrderedTrace(folder.path(), budget)) {
            OrderedTrace.Merged merged = events.merge();
            diagnostics.admitAccesses(folder, merged.trace(), merged.threads(), "ordered");
            traces.accept(events);
          }
        });
  }

  interface Reading {
    void read(Folder folder, String nameSuffix, TraceDiagnostics diagnostics)
        throws TraceException, BadInputException;
  }

  static InputDiagnostics readEach(Path input, Reading reading) throws BadInputException {
    return TraceFolders.open(input, folders -> readEach(folders, reading));
  }

  /** One bad trace does not hide what the others show, but an input of bad ones is refused. */
  private static InputDiagnostics readEach(List<Folder> folders, Reading reading)
      throws BadInputException {
    TraceDiagnostics diagnostics = new TraceDiagnostics();
    List<String> refusals = new ArrayList<>();
    for (Folder folder : folders) {
      try {
        reading.read(folder, folders.size() == 1 ? "" : " of " + folder.name(), diagnostics);
      } catch (TraceException | BadInputException e) {
        refusals.add(folder.archive() + e.getMessage());
      } catch (RuntimeException | VirtualMachineError e) {
        diagnostics.unread("a trace was not read to its end: " + StopReason.reason(e));
      }
    }
    if (refusals.size() == folders.size()) {
      throw new BadInputException(refusals.get(0));
    }
    refusals.forEach(refusal -> diagnostics.unread("a trace cannot be read: " + refusal));
    return diagnostics.finish();
  }
}

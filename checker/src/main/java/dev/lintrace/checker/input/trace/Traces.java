package dev.lintrace.checker.input.trace;

import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.input.BadInputException;
import dev.lintrace.checker.input.Batch;
import dev.lintrace.checker.input.InputForm;
import dev.lintrace.checker.input.Loaded;
import dev.lintrace.checker.input.Remarks;
import dev.lintrace.checker.input.Stoppage;
import dev.lintrace.checker.input.trace.Buckets.Bucket;
import dev.lintrace.checker.input.trace.TraceFolders.Folder;
import dev.lintrace.recorder.read.TraceException;
import dev.lintrace.recorder.read.TraceReader;
import dev.lintrace.recorder.read.TraceSummary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A trace folder, or a folder or zip of them. Each JVM's trace is one part. */
public final class Traces implements InputForm {
  private record BucketBatch(Bucket bucket, Definitions definitions, String whereabouts)
      implements Batch {
    @Override
    public long calls() {
      return bucket.calls();
    }

    @Override
    public void forEach(Consumer<Loaded> objects) {
      HistoryAssembler assembler = new HistoryAssembler(definitions);
      bucket.replay(assembler);
      assembler.finish(whereabouts, objects);
    }
  }

  @Override
  public boolean accepts(Path input) throws IOException {
    return Files.isDirectory(input) || TraceFolders.isZip(input);
  }

  @Override
  public Remarks read(Path input, Budget budget, Consumer<List<Batch>> parts)
      throws BadInputException {
    return TraceFolders.open(input, folders -> read(folders, budget, parts));
  }

  /** One bad trace does not hide what the others show, but an input of bad ones is refused. */
  private static Remarks read(List<Folder> folders, Budget budget, Consumer<List<Batch>> parts)
      throws BadInputException {
    TraceRemarks remarks = new TraceRemarks();
    List<String> refusals = new ArrayList<>();
    for (Folder folder : folders) {
      try (BlockStore store = BlockStore.sizedForHeap()) {
        Buckets buckets = new Buckets(store, budget);
        TraceSummary trace = TraceReader.read(folder.path(), buckets);
        Definitions definitions = new Definitions(trace.catalog(), !trace.nothingLost());
        String whereabouts = folders.size() == 1 ? "" : " of " + folder.name();
        List<Batch> batches =
            buckets.finish().stream()
                .<Batch>map(bucket -> new BucketBatch(bucket, definitions, whereabouts))
                .toList();
        if (batches.isEmpty() && trace.damage() != null) {
          refusals.add(folder.archive() + trace.damage() + "; the trace is damaged, record again");
          continue;
        }
        remarks.add(folder, trace, batches.stream().mapToLong(Batch::calls).sum());
        parts.accept(batches);
      } catch (TraceException e) {
        refusals.add(folder.archive() + e.getMessage());
      } catch (RuntimeException | VirtualMachineError e) {
        remarks.unread("a trace was not read to its end: " + Stoppage.reason(e));
      }
    }
    if (refusals.size() == folders.size()) {
      throw new BadInputException(refusals.get(0));
    }
    refusals.forEach(refusal -> remarks.unread("a trace cannot be read: " + refusal));
    return remarks.finish();
  }
}

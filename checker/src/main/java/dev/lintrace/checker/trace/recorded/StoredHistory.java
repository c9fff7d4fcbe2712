package dev.lintrace.checker.trace.recorded;

import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.trace.history.History;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.SegmentedHistory;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A long history that stays in its logs. A segment is put together each time it is asked for. */
final class StoredHistory implements SegmentedHistory {
  /** A call's row in a history, plus the least that a check or an export needs for it. */
  private static final long BYTES_PER_CALL = 64;

  private final History first;
  private final List<CallLog> later;
  private final long calls;
  private final long mostCallsInMemory;
  private final long firstUntrusted;
  private final CatalogResolver definitions;
  private @Nullable History whole;

  /**
   * The history ends before {@code firstUntrusted}. The first segment must be cut there already.
   */
  StoredHistory(
      History first, SegmentLogs later, long firstUntrusted, CatalogResolver definitions) {
    this.first = first;
    this.later = later.logsBefore(firstUntrusted);
    this.calls = Math.min(first.size() + later.calls(), firstUntrusted);
    this.firstUntrusted = firstUntrusted;
    this.definitions = definitions;
    mostCallsInMemory = later.budget().bytes() / BYTES_PER_CALL;
  }

  @Override
  public long calls() {
    return calls;
  }

  @Override
  public int count() {
    return 1 + later.size();
  }

  @Override
  public List<Operation> get(int index) {
    if (index == 0) {
      return first;
    }
    List<Operation> segment = new ArrayList<>();
    HistoryAssembler assembler =
        new HistoryAssembler(
            definitions, (object, call) -> RecordedObject.cut(call, firstUntrusted, segment));
    later.get(index - 1).replay(assembler);
    assembler.finish(
        (object, number) -> {
          // Only a trace that admits to losses is searched for them beforehand.
          if (object.firstUntrusted() < firstUntrusted) {
            throw new Budget.Exhausted("events were lost; record again");
          }
        });
    return segment;
  }

  @Override
  public synchronized History whole() {
    if (whole == null) {
      if (calls > mostCallsInMemory) {
        throw new Budget.Exhausted(
            "an object has too many calls for the heap; raise -Xmx, or record shorter rounds");
      }
      History loaded = new History();
      for (int index = 0; index < count(); index++) {
        get(index).forEach(loaded::add);
      }
      whole = loaded;
    }
    return whole;
  }
}

package dev.lintrace.checker.spec.snapshot;

import dev.lintrace.checker.spec.CommonCalls;
import dev.lintrace.checker.spec.Model;
import dev.lintrace.checker.spec.ModelContext;
import dev.lintrace.checker.spec.Semantics;
import dev.lintrace.checker.spec.Semantics.Trust;
import dev.lintrace.checker.spec.Sentinel;
import dev.lintrace.checker.spec.WholeNumbers;
import dev.lintrace.checker.trace.history.CollectionContents;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An atomic snapshot: {@code update(slot, v)} writes one slot, and {@code scan} reads them all. */
public final class SnapshotModel implements Model<SnapshotState> {
  private final boolean recorded;

  public SnapshotModel(ModelContext context) {
    recorded = context.type() != null;
  }

  /**
   * A trace does not tell what a constructor filled the slots with: null, 0 and -1 are all usual.
   */
  @Override
  public SnapshotState empty() {
    return recorded ? anything() : SnapshotState.filledWith(null);
  }

  @Override
  public SnapshotState stateOf(@Nullable Object contents) {
    if (contents instanceof List<?> values) {
      return SnapshotState.filledWith(Sentinel.ABSENT).withAll(canonical(values));
    }
    if (contents instanceof Map) {
      throw new IllegalArgumentException("a list of the slots' values, or one value for them all");
    }
    return SnapshotState.filledWith(WholeNumbers.canonical(contents));
  }

  @Override
  public SnapshotState anything() {
    return SnapshotState.filledWith(Sentinel.UNKNOWN);
  }

  @Override
  public Semantics<SnapshotState> semantics(Operation call) {
    boolean scans = call.name().equals("scan") && call.args().isEmpty();
    boolean updates = call.name().equals("update") && call.args().size() == 2;
    if (!scans && !updates) {
      return CommonCalls.other(call);
    }
    if (call.outcome() instanceof Outcome.Threw threw) {
      return CommonCalls.failed(call, threw);
    }
    return scans ? scan(CommonCalls.result(call)) : update(call);
  }

  private static Semantics<SnapshotState> update(Operation call) {
    if (!(WholeNumbers.canonical(call.arg(0)) instanceof Integer slot) || slot < 0) {
      return Semantics.uncertain(Trust.NONE, "its slot is not an index");
    }
    Object value = WholeNumbers.canonical(call.arg(1));
    Semantics<SnapshotState> semantics = Semantics.of(new SnapshotStep.Update(slot, value));
    return Boolean.FALSE.equals(CommonCalls.result(call)) && !Boolean.FALSE.equals(value)
        ? semantics.withTrust(Trust.NOT_DURING, "it may have been refused")
        : semantics;
  }

  private static Semantics<SnapshotState> scan(@Nullable Object result) {
    if (result == Sentinel.UNKNOWN) {
      return Semantics.noEffect();
    }
    Object listed = result instanceof CollectionContents contents ? contents.elements() : result;
    if (!(listed instanceof List<?> values)) {
      return Semantics.uncertain(Trust.NONE, "its result is not an array or a plain list");
    }
    Semantics<SnapshotState> semantics = Semantics.of(new SnapshotStep.Scan(canonical(values)));
    return values.stream().anyMatch(CommonCalls::hasInexactId)
        ? semantics.withTrust(Trust.NOT_DURING, "its values could not be compared by equals")
        : semantics;
  }

  private static List<@Nullable Object> canonical(List<?> values) {
    List<@Nullable Object> canonical = new ArrayList<>(values.size());
    values.forEach(value -> canonical.add(WholeNumbers.canonical(value)));
    return canonical;
  }
}

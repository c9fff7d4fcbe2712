package dev.lintrace.agent.packaged;

import dev.lintrace.recorder.format.ModeCode;
import dev.lintrace.recorder.format.SlotCodes;
import dev.lintrace.recorder.format.StepCode;
import dev.lintrace.recorder.format.TypeCode;
import dev.lintrace.recorder.read.TraceCatalog;
import dev.lintrace.recorder.read.TraceException;
import dev.lintrace.recorder.read.TraceReader;
import dev.lintrace.recorder.read.TraceVisitor;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/** The epochs of a small trace. */
final class TracedEpochs implements TraceVisitor {
  record Seen(
      StepCode step,
      ModeCode mode,
      long owner,
      int slot,
      int place,
      TypeCode type,
      long... values) {}

  static final class Epoch {
    final List<Seen> steps = new ArrayList<>();
    int method;
    long begin;
    long end;
    int marks;
  }

  final List<Epoch> all = new ArrayList<>();
  private final Map<Integer, Epoch> open = new HashMap<>();
  private final Map<Integer, Deque<Integer>> calls = new HashMap<>();
  private final Set<Long> exposedOwners = new HashSet<>();
  private TraceCatalog catalog;

  static TracedEpochs of(InstalledJdk.Run run) throws TraceException {
    TracedEpochs epochs = new TracedEpochs();
    epochs.catalog = TraceReader.read(TraceReader.find(run.folder()).get(0), epochs).catalog();
    return epochs;
  }

  /** Those of the outermost calls of a method. */
  List<Epoch> in(String method) {
    return all.stream()
        .filter(epoch -> epoch.method != 0 && catalog.method(epoch.method).name().equals(method))
        .toList();
  }

  List<Seen> steps() {
    return all.stream().flatMap(epoch -> epoch.steps.stream()).toList();
  }

  TraceCatalog.SiteDef site(Seen seen) {
    return catalog.site(catalog.place(seen.place()).site());
  }

  /** Such as {@code UPDATE VOLATILE count 2 3} or {@code READ int[] 0 7}. */
  String describe(Seen seen) {
    StringJoiner words = new StringJoiner(" ").add(seen.step().name());
    if (seen.mode() != ModeCode.PLAIN) {
      words.add(seen.mode().name());
    }
    if (SlotCodes.isField(seen.slot())) {
      words.add(catalog.field(SlotCodes.field(seen.slot())).name());
    } else if (seen.place() != 0 && seen.step() != StepCode.FENCE) {
      words.add(catalog.place(seen.place()).label() + (seen.slot() < 0 ? "" : " " + seen.slot()));
    }
    for (int i = 0; i < seen.step().values; i++) {
      words.add(value(seen, seen.values()[i]));
    }
    boolean isExposed = seen.step() == StepCode.UNSEEN && exposedOwners.contains(seen.owner());
    return words + (isExposed ? " exposed" : "");
  }

  private static String value(Seen seen, long bits) {
    return switch (seen.type()) {
      case DOUBLE -> String.valueOf(Double.longBitsToDouble(bits));
      case FLOAT -> Float.intBitsToFloat((int) bits) + "f";
      case REFERENCE -> bits == 0 ? "null" : bits == seen.owner() ? "owner" : "object";
      default -> String.valueOf(bits);
    };
  }

  @Override
  public void call(
      int thread, long object, long timestamp, int method, int site, List<Object> args) {
    calls(thread).addLast(method);
  }

  @Override
  public void returned(int thread, long object, long timestamp, Object result) {
    calls(thread).removeLast();
  }

  @Override
  public void returnedVoid(int thread, long object, long timestamp) {
    calls(thread).removeLast();
  }

  @Override
  public void threw(int thread, long object, long timestamp, int exceptionClass) {
    calls(thread).removeLast();
  }

  @Override
  public void epochBegan(int thread, long timestamp) {
    Epoch epoch = new Epoch();
    epoch.begin = timestamp;
    epoch.method = calls(thread).isEmpty() ? 0 : calls(thread).getFirst();
    all.add(epoch);
    open.put(thread, epoch);
  }

  @Override
  @SuppressWarnings("checkstyle:ParameterNumber")
  public void step(
      int thread,
      StepCode step,
      ModeCode mode,
      long owner,
      int slot,
      int place,
      TypeCode type,
      long value,
      long written) {
    open.get(thread).steps.add(new Seen(step, mode, owner, slot, place, type, value, written));
  }

  @Override
  public void epochEnded(int thread, long timestamp, int marks) {
    Epoch epoch = open.remove(thread);
    epoch.end = timestamp;
    epoch.marks = marks;
  }

  @Override
  public void exposed(long owner, int slot) {
    exposedOwners.add(owner);
  }

  private Deque<Integer> calls(int thread) {
    return calls.computeIfAbsent(thread, unused -> new ArrayDeque<>());
  }
}

package dev.lintrace.benchmarks;

import dev.lintrace.checker.analysis.serializability.SerializabilityCheck;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.result.value.Site;
import dev.lintrace.checker.trace.EventReader;
import dev.lintrace.checker.trace.InputDiagnostics;
import dev.lintrace.checker.trace.event.AccessMode;
import dev.lintrace.checker.trace.event.EventKind;
import dev.lintrace.checker.trace.event.EventNames;
import dev.lintrace.checker.trace.event.EventSink;
import dev.lintrace.checker.trace.event.EventStream;
import dev.lintrace.checker.trace.export.StdExport;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Times the check for serializability on made-up streams of as many accesses as the argument. */
public final class ManyAccesses implements EventStream, EventNames {
  private static final int ACCESSES_A_CALL = 5;

  private final long accesses;
  private final long objects;
  private final int atOnce;
  private final int threads;
  private final boolean longCall;

  private ManyAccesses(long accesses, int atOnce, int threads, boolean longCall) {
    this(accesses, atOnce, threads, longCall, Long.MAX_VALUE);
  }

  private ManyAccesses(long accesses, int atOnce, int threads, boolean longCall, long objects) {
    this.accesses = accesses;
    this.objects = objects;
    this.atOnce = atOnce;
    this.threads = threads;
    this.longCall = longCall;
  }

  /** Four threads, which come back to the same few objects. */
  static ManyAccesses onFewObjects(long accesses, int objects) {
    return new ManyAccesses(accesses, 4, 4, false, objects);
  }

  public static void main(String[] args) {
    long accesses = args.length == 0 ? 50_000_000 : Long.parseLong(args[0]);
    new ManyAccesses(accesses, 4, 4, false).time("4 threads");
    new ManyAccesses(accesses, 4, 1_000_000, false).time("1,000,000 threads, 4 calls at once");
    new ManyAccesses(accesses, 4, 4, true).time("4 threads, and a call open throughout");
    new ManyAccesses(accesses, 32, 32, false).time("32 threads, all in a call at once");
  }

  private void time(String label) {
    long began = System.nanoTime();
    SerializabilityCheck.Outcome outcome = SerializabilityCheck.check(this, Budget.unlimited());
    if (outcome.stopReason() != null || !outcome.findings().isEmpty()) {
      throw new IllegalStateException("a serializable stream was not accepted: " + outcome);
    }
    double seconds = (System.nanoTime() - began) / 1e9;
    System.out.printf(Locale.ROOT, "| %s | %,d | %.1f s |%n", label, outcome.objects(), seconds);
  }

  /** As an STD file. */
  void save(Path file) throws Exception {
    EventReader self =
        (input, budget, parts) -> {
          parts.accept(this);
          return new InputDiagnostics(true, List.of(), List.of());
        };
    try (Writer out = Files.newBufferedWriter(file)) {
      new StdExport(out).write(file, self);
    }
  }

  /** In each round some calls overlap, and update the next object in turn under its lock. */
  @Override
  public void replay(EventSink sink) {
    if (longCall) {
      sink.begin(threads, 1, 0, 0, 1);
      sink.access(threads, EventKind.WRITE, AccessMode.NONE, 0, 0, 2);
    }
    for (long round = 1; round <= accesses / ACCESSES_A_CALL / atOnce; round++) {
      long object = 1 + (round - 1) % objects;
      int first = (int) (round * atOnce % threads);
      for (int thread = first; thread < first + atOnce; thread++) {
        sink.begin(thread, object, 0, 0, 1);
        sink.access(thread, EventKind.READ, AccessMode.NONE, 0, 0, 3);
      }
      for (int thread = first; thread < first + atOnce; thread++) {
        sink.access(thread, EventKind.ACQUIRE, AccessMode.NONE, object, -1, 4);
        sink.access(thread, EventKind.READ, AccessMode.NONE, object, -2, 5);
        sink.access(thread, EventKind.WRITE, AccessMode.NONE, object, -2, 6);
        sink.access(thread, EventKind.RELEASE, AccessMode.NONE, object, -1, 7);
      }
      for (int thread = first; thread < first + atOnce; thread++) {
        sink.end(thread);
      }
    }
    if (longCall) {
      sink.end(threads);
    }
  }

  @Override
  public EventNames names() {
    return this;
  }

  @Override
  public String thread(int thread) {
    return "T" + thread;
  }

  @Override
  public String method(int method) {
    return "Counter.add";
  }

  @Override
  public String location(long owner, int slot, int place) {
    return owner + "." + slot;
  }

  @Override
  public List<Site> stack(int place) {
    return List.of(new Site("Counter", "add", "Counter.java", place));
  }
}

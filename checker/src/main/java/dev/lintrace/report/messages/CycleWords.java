package dev.lintrace.report.messages;

import static dev.lintrace.checker.result.text.TextFormat.count;
import static dev.lintrace.checker.result.text.TextFormat.number;

import dev.lintrace.checker.analysis.serializability.CycleAccess;
import dev.lintrace.checker.analysis.serializability.SerializabilityFinding;
import dev.lintrace.checker.analysis.serializability.SerializabilityFinding.Step;
import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.InputResult;
import dev.lintrace.checker.result.value.Site;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts a check for serializability into words. */
public final class CycleWords {
  private CycleWords() {}

  static String headline(InputResult input) {
    String calls = count(input.counts().operations(), "call");
    long interrupted = input.findings().stream().mapToLong(Finding::occurrences).sum();
    if (interrupted > 0) {
      return "not serializable: " + number(interrupted) + " of " + calls + " interrupted";
    }
    if (input.accesses() == 0) {
      return "nothing was checked";
    }
    return input.doubts().isEmpty() ? calls + " serializable" : "no cycle among " + calls;
  }

  static String size(InputResult input) {
    return number(input.accesses()) + (input.accesses() == 1 ? " access" : " accesses");
  }

  public static String explanation(SerializabilityFinding finding) {
    Step first = finding.cycle().get(0);
    String call = first.call() == null || first.call().contains(".") ? "" : "A ";
    return "%s%s is interrupted between %s and %s"
        .formatted(
            call, first.call(), line(first.out(), "its last event"), line(first.in(), "its end"));
  }

  public static String transaction(Step step) {
    String what = step.call() == null ? "an access outside any call" : step.call();
    Site site = step.site();
    String where = site == null || step.call() == null ? "" : ", begun at " + site(site);
    return what + " on " + step.threadName() + where;
  }

  public static String access(CycleAccess access) {
    List<String> lines = new ArrayList<>();
    access.stack().forEach(site -> lines.add(0, site(site)));
    String where = lines.isEmpty() ? "" : " at " + String.join(" from ", lines);
    return deed(access) + where;
  }

  public static String deed(CycleAccess access) {
    String verb =
        switch (access.action()) {
          case READ, BEGIN_READ, END_READ -> "reads";
          case WRITE, BEGIN_WRITE, END_WRITE -> "writes";
          case ACQUIRE -> "locks";
          case RELEASE -> "unlocks";
          case ACQUIRE_SHARED -> "read-locks";
          case RELEASE_SHARED -> "read-unlocks";
          case FORK -> "starts";
          case JOIN -> "joins";
        };
    return verb + " " + access.location();
  }

  /** The line in the call's own method. */
  private static String line(@Nullable CycleAccess access, String otherwise) {
    if (access == null) {
      return otherwise;
    }
    return access.stack().isEmpty() ? "event " + access.event() : site(access.stack().get(0));
  }

  public static String site(Site site) {
    return site.label() == null ? site.toString() : "location " + site.label();
  }
}

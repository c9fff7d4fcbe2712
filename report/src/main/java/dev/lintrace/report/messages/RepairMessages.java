package dev.lintrace.report.messages;

import dev.lintrace.checker.result.AtomicSection;
import dev.lintrace.checker.result.Diagnosis;
import dev.lintrace.checker.result.Repair;
import dev.lintrace.checker.result.RepairVerification;
import dev.lintrace.checker.result.Verdict;
import dev.lintrace.checker.result.text.TextFormat;
import dev.lintrace.checker.result.value.Site;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Puts a repair into words. */
public final class RepairMessages {
  private RepairMessages() {}

  public static String advice(Repair repair) {
    return repair.sections().stream()
        .map(section -> "make " + section.place() + " atomic")
        .collect(Collectors.joining(", and "));
  }

  public static String evidence(Diagnosis diagnosis) {
    String failing =
        "That rules out the "
            + TextFormat.count(diagnosis.failing(), "failing execution")
            + " examined";
    // An explored execution can fail though it is linearizable.
    boolean explored = diagnosis.repairs().get(0).verification() != null;
    String noun = explored ? "correct one" : "linearizable one";
    return diagnosis.passing() == 0
        ? failing + "; there was no " + noun + " to rank by."
        : "%s, and %s of %s."
            .formatted(
                failing,
                TextFormat.number(diagnosis.repairs().get(0).disables()),
                TextFormat.count(diagnosis.passing(), noun));
  }

  /** What shows the violation that a repair leaves. It must not be wrapped. */
  public static @Nullable String leftBy(@Nullable RepairVerification tried) {
    return tried != null && tried.verdict() == Verdict.VIOLATION ? tried.reason() : null;
  }

  public static String verification(RepairVerification tried) {
    String again = "with that atomic, ";
    String executions = TextFormat.count(tried.executions(), "execution");
    return switch (tried.verdict()) {
      case OK -> "Verified: " + again + "this client has no violation left, in " + executions + ".";
      case VIOLATION -> "Not enough: " + again + "a violation is left.";
      case UNKNOWN -> "Not verified, after " + executions + ": " + tried.reason() + ".";
    };
  }

  /** The method of a section, the calls that led there, and the accesses at its ends. */
  public static String extent(AtomicSection section) {
    StringBuilder where = new StringBuilder("In " + section.start().method());
    for (int i = section.callers().size() - 1; i >= 0; i--) {
      Site caller = section.callers().get(i);
      where.append(", called by ").append(caller.method()).append(" at ").append(caller);
    }
    return where + ": from " + end(section.first()) + " to " + end(section.last());
  }

  private static String end(AtomicSection.End end) {
    String action =
        switch (end.action()) {
          case READ -> "the read of ";
          case LOCK -> "the locking of ";
          case UNLOCK -> "the unlocking of ";
          case WRITE -> "the write of ";
        };
    return action + end.location() + " at " + end.site();
  }
}

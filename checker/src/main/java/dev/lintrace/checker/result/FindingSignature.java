package dev.lintrace.checker.result;

import dev.lintrace.checker.analysis.linearizability.finding.LinearizabilityFinding;
import dev.lintrace.checker.analysis.memorymodel.MemoryModelFinding;
import dev.lintrace.checker.analysis.serializability.CycleAccess;
import dev.lintrace.checker.analysis.serializability.SerializabilityFinding;
import dev.lintrace.checker.result.value.Site;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Names a finding by what stays the same from run to run: its property, its class and its shape.
 * Users keep these lines in baselines, so a change to them voids those.
 */
public final class FindingSignature {
  /** What a baseline gives a meaning of its own, and what cannot be seen. */
  private static final Pattern SPECIAL = Pattern.compile("[#*%\\\\\\p{C}\\p{Z}&&[^ ]]");

  private FindingSignature() {}

  public static String of(Finding finding) {
    String className = Objects.requireNonNullElse(finding.className(), "-");
    String line = String.join(" ", finding.kind(), className, shape(finding));
    return SPECIAL
        .matcher(line.replaceAll(" +", " ").strip())
        .replaceAll(found -> "%%%02X".formatted(found.group().codePointAt(0)));
  }

  private static String shape(Finding finding) {
    if (finding instanceof LinearizabilityFinding calls) {
      return calls.example().shape();
    }
    if (finding instanceof MemoryModelFinding order) {
      return accesses(order.example());
    }
    if (finding instanceof FaultFinding faulty) {
      return fault(faulty.fault());
    }
    SerializabilityFinding.Step interrupted = ((SerializabilityFinding) finding).cycle().get(0);
    String call = Objects.requireNonNullElse(interrupted.call(), "-");
    return String.join(" ", call, place(interrupted.out()), place(interrupted.in()));
  }

  private static String fault(ExecutionFault fault) {
    if (fault instanceof ExecutionFault.Deadlock deadlock) {
      return String.join(
          " ", deadlock.waiters().stream().map(one -> method(one.call())).sorted().toList());
    }
    if (fault instanceof ExecutionFault.Thrown thrown) {
      return method(thrown.call()) + " " + thrown.exception();
    }
    return ((ExecutionFault.Broken) fault).invariant();
  }

  private static String method(String call) {
    return call.replaceFirst("(?s)\\(.*", "");
  }

  /** A word for each thread, sorted, since the threads may swap roles. */
  private static String accesses(MemoryModelFinding.Example example) {
    Map<Integer, Set<String>> threads = new HashMap<>();
    for (MemoryModelFinding.Step step : example.steps()) {
      MemoryModelFinding.Target target = step.target();
      if (target != null) {
        String action = step.what().kind().name().toLowerCase(Locale.ROOT);
        Site site = step.site();
        String method = site == null || site.label() != null ? "" : "@" + site.method();
        String field = target.field().substring(target.field().lastIndexOf('.') + 1);
        threads
            .computeIfAbsent(step.thread(), thread -> new LinkedHashSet<>())
            .add(action + ":" + field + method);
      }
    }
    List<String> words =
        threads.values().stream().map(deeds -> String.join(",", deeds)).sorted().toList();
    return words.isEmpty() ? "final" : String.join(" ", words);
  }

  /** With no line number, which any edit further up would change. */
  private static String place(@Nullable CycleAccess access) {
    if (access == null) {
      return "-";
    }
    String action = access.action().name().toLowerCase(Locale.ROOT);
    if (access.stack().isEmpty()) {
      return action;
    }
    Site site = access.stack().get(access.stack().size() - 1);
    return action + "@" + Objects.requireNonNullElse(site.label(), site.method());
  }
}

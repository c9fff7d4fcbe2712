package dev.lintrace.checker.report;

import static dev.lintrace.checker.report.Page.count;
import static dev.lintrace.checker.report.Page.number;

import dev.lintrace.checker.history.Site;
import dev.lintrace.checker.result.Access;
import dev.lintrace.checker.result.CycleFinding;
import dev.lintrace.checker.result.CycleFinding.Step;
import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.InputResult;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts a check for serializability into words. */
final class CycleText {
  static final String LEGEND =
      "Each call in a cycle must come before the next, so no order of whole calls explains the"
          + " accesses. Correct lock-free code often has such cycles; --property linearizability"
          + " tells whether a result was wrong.";

  /** A longer cycle shows half as many steps from each end. */
  private static final int MOST_STEPS = 12;

  private static final String INDENT = "    ";

  private CycleText() {}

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

  static String explanation(CycleFinding finding) {
    Step first = finding.cycle().get(0);
    String call = first.call() == null || first.call().contains(".") ? "" : "A ";
    return "%s%s is interrupted between %s and %s"
        .formatted(
            call, first.call(), line(first.out(), "its last event"), line(first.in(), "its end"));
  }

  static void draw(String number, CycleFinding finding, Page page) throws IOException {
    List<Step> cycle = finding.cycle();
    page.blank();
    page.paragraph(number, explanation(finding), Ink.STRONG);
    page.blank();
    for (int i = 0; i < cycle.size(); i++) {
      if (isShown(i, cycle)) {
        page.paragraph(INDENT + label(i) + " ", transaction(cycle.get(i)));
      } else if (isShown(i - 1, cycle)) {
        page.paragraph(INDENT, number(cycle.size() - MOST_STEPS) + " more; see --format json");
      }
    }
    page.blank();
    for (int i = 0; i < cycle.size(); i++) {
      if (isShown(i, cycle)) {
        edge(cycle, i, (i + 1) % cycle.size(), page);
      }
    }
    page.blank();
    long times = finding.occurrences();
    page.paragraph(INDENT, times == 1 ? "Seen once." : "Seen " + number(times) + " times.");
    TestsText.write(finding.tests(), page);
  }

  private static boolean isShown(int step, List<Step> cycle) {
    return step < MOST_STEPS / 2 || step >= cycle.size() - MOST_STEPS / 2;
  }

  private static void edge(List<Step> cycle, int from, int to, Page page) throws IOException {
    String lead = INDENT + label(from) + " before " + label(to) + ": ";
    Access out = cycle.get(from).out();
    Access in = cycle.get(to).in();
    if (out == null && in == null) {
      page.paragraph(lead, "in the order of their thread");
    }
    if (out != null) {
      page.paragraph(lead, label(from) + " " + access(out) + (in == null ? "" : ", then"));
      lead = " ".repeat(lead.length());
    }
    if (in != null) {
      page.paragraph(lead, label(to) + " " + access(in));
    }
  }

  static String transaction(Step step) {
    String what = step.call() == null ? "an access outside any call" : step.call();
    Site site = step.site();
    String where = site == null || step.call() == null ? "" : ", begun at " + site(site);
    return what + " on " + step.threadName() + where;
  }

  static String access(Access access) {
    List<String> lines = new ArrayList<>();
    access.stack().forEach(site -> lines.add(0, site(site)));
    String where = lines.isEmpty() ? "" : " at " + String.join(" from ", lines);
    return deed(access) + where;
  }

  static String deed(Access access) {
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
  private static String line(@Nullable Access access, String otherwise) {
    if (access == null) {
      return otherwise;
    }
    return access.stack().isEmpty() ? "event " + access.event() : site(access.stack().get(0));
  }

  static String site(Site site) {
    return site.label() == null ? site.toString() : "location " + site.label();
  }

  private static String label(int step) {
    return "[" + (step + 1) + "]";
  }
}

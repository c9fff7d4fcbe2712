package dev.lintrace.report.html;

import dev.lintrace.checker.analysis.memorymodel.MemoryModelFinding;
import dev.lintrace.checker.analysis.memorymodel.MemoryModelFinding.Delay;
import dev.lintrace.checker.analysis.memorymodel.MemoryModelFinding.Step;
import dev.lintrace.report.messages.OrderWords;
import java.util.ArrayList;
import java.util.List;

/** Accesses that no order explains, for the page; of many, the first. */
final class HtmlOrder {
  private HtmlOrder() {}

  static void addTo(Data data, MemoryModelFinding finding, DetailLevel detail) {
    List<Step> steps = finding.example().steps();
    List<Delay> delays = finding.example().delays();
    List<String> threads = new ArrayList<>();
    List<Data> accesses = new ArrayList<>();
    for (Step step : steps.subList(0, Math.min(steps.size(), detail.steps))) {
      if (step.thread() == threads.size()) {
        threads.add(step.what().threadName());
      }
      int index = accesses.size();
      accesses.add(
          new Data()
              .put("label", OrderWords.label(index))
              .put("thread", step.thread())
              .put("deed", detail.text(OrderWords.deed(step)))
              .put("site", detail.text(OrderWords.place(step)))
              .put("delayed", delays.stream().anyMatch(delay -> delay.store() == index)));
    }
    List<String> advice =
        delays.stream().limit(detail.parts).map(one -> OrderWords.advice(finding, one)).toList();
    boolean isCut = accesses.size() < steps.size() || advice.size() < delays.size();
    data.texts("threads", detail.texts(threads))
        .objects("accesses", accesses)
        .texts("contents", detail.texts(OrderWords.contents(finding.example())))
        .put("why", detail.text(OrderWords.explanation(finding)))
        .put("allowance", OrderWords.allowance(finding))
        .texts("advice", detail.texts(advice))
        .texts("cuts", isCut ? List.of("Not all is drawn; --format json has it all.") : List.of());
  }
}

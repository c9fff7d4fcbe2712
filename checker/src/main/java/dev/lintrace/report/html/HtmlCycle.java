package dev.lintrace.report.html;

import static dev.lintrace.checker.result.text.TextFormat.count;

import dev.lintrace.checker.analysis.serializability.CycleAccess;
import dev.lintrace.checker.analysis.serializability.SerializabilityFinding;
import dev.lintrace.checker.analysis.serializability.SerializabilityFinding.Step;
import dev.lintrace.checker.result.value.Site;
import dev.lintrace.report.messages.CycleWords;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A cycle for the page; of a long one, both ends. Event numbers become ranks. */
final class HtmlCycle {
  private final List<Step> cycle;
  private final DetailLevel detail;
  private final List<Integer> kept;
  private final Map<Integer, String> threads = new LinkedHashMap<>();
  private final long[] events;

  HtmlCycle(SerializabilityFinding finding, DetailLevel detail) {
    this.detail = detail;
    cycle = finding.cycle();
    int size = cycle.size();
    int half = detail.steps / 2;
    kept = IntStream.range(0, size).filter(i -> i < half || i >= size - half).boxed().toList();
    List<Step> steps = kept.stream().map(cycle::get).toList();
    steps.forEach(step -> threads.put(step.thread(), step.threadName()));
    events = steps.stream().flatMapToLong(HtmlCycle::events).distinct().sorted().toArray();
  }

  private static LongStream events(Step step) {
    return LongStream.concat(
        LongStream.of(step.began()),
        Stream.of(step.in(), step.out()).filter(Objects::nonNull).mapToLong(CycleAccess::event));
  }

  void addTo(Data data) {
    List<String> cuts = new ArrayList<>();
    if (kept.size() < cycle.size()) {
      String missing = count(cycle.size() - kept.size(), "call");
      cuts.add("Not drawn: " + missing + " in the middle; --format json has them all.");
    }
    data.texts("threads", detail.texts(List.copyOf(threads.values())))
        .objects("steps", kept.stream().map(this::step).toList())
        .texts("cuts", cuts);
  }

  private Data step(int index) {
    Step step = cycle.get(index);
    Data data =
        new Data()
            .put("number", index + 1)
            .put("thread", List.copyOf(threads.keySet()).indexOf(step.thread()))
            .put(
                "call",
                detail.text(Objects.requireNonNullElse(step.call(), "code outside any call")))
            .put("text", detail.text(CycleWords.transaction(step)))
            .put("began", Arrays.binarySearch(events, step.began()));
    access("in", step.in(), data);
    access("out", step.out(), data);
    return data;
  }

  private void access(String key, @Nullable CycleAccess access, Data step) {
    if (access != null) {
      List<Site> stack = access.stack();
      step.put(
          key,
          new Data()
              .put("at", Arrays.binarySearch(events, access.event()))
              .put("label", detail.text(CycleWords.deed(access)))
              .put("site", stack.isEmpty() ? "" : detail.text(CycleWords.site(stack.get(0))))
              .put("text", detail.text(CycleWords.access(access))));
    }
  }
}

package dev.lintrace.checker.analysis.memorymodel;

import dev.lintrace.checker.analysis.memorymodel.MemoryModelViolation.Content;
import dev.lintrace.checker.analysis.memorymodel.MemoryModelViolation.Delay;
import dev.lintrace.checker.analysis.memorymodel.MemoryModelViolation.Example;
import dev.lintrace.checker.analysis.memorymodel.MemoryModelViolation.Step;
import dev.lintrace.checker.analysis.memorymodel.MemoryModelViolation.Target;
import dev.lintrace.checker.analysis.memorymodel.search.MemoryModel;
import dev.lintrace.checker.result.JsonObject;
import dev.lintrace.checker.result.SourceSpan;
import dev.lintrace.checker.trace.event.EventDescription;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The JSON keys of a finding against a memory model. */
final class MemoryModelJson {
  private MemoryModelJson() {}

  /** There is a fix for each of the example's delays. The gaps are where fences are missing. */
  static JsonObject of(
      Example example, String explanation, List<String> fixes, List<SourceSpan> gaps) {
    List<JsonObject> fences = new ArrayList<>();
    for (Delay delay : example.delays()) {
      fences.add(
          new JsonObject()
              .put("store", delay.store())
              .put("overtaker", delay.overtaker())
              .put("advice", fixes.get(fences.size())));
    }
    MemoryModel allowedBy = example.allowedBy();
    String weaker = allowedBy == null ? null : allowedBy.name().toLowerCase(Locale.ROOT);
    // All the fences are one repair. A fence rules out no run that is sequentially consistent.
    JsonObject repair =
        new JsonObject()
            .put(
                "sections",
                gaps.stream().map(gap -> JsonObject.ofLines(gap.site(), gap.to())).toList())
            .put("disables", 0);
    return new JsonObject()
        .put("model", null)
        .put("explanation", explanation)
        .put("allowedBy", example.weakerUndecided() ? "unknown" : weaker)
        .put("operations", example.steps().stream().map(step -> step(step).onOneLine()).toList())
        .put("initial", contents(example.initials()))
        .put("final", contents(example.lasts()))
        .put("missingFences", fences)
        .put("repairs", gaps.isEmpty() ? List.of() : List.of(repair));
  }

  private static JsonObject step(Step step) {
    EventDescription what = step.what();
    JsonObject json =
        new JsonObject()
            .put("thread", step.thread())
            .put("threadName", what.threadName())
            .put("op", what.operationName());
    Target target = step.target();
    if (target != null) {
      json.put("target", target.location())
          .putIfPresent("read", target.read())
          .putIfPresent("written", target.written());
    }
    return json.putIfPresent("mode", what.modeName())
        .putIfPresent("within", what.call())
        .putIfPresent("moment", step.moment() > 0 ? step.moment() : null)
        .putIfPresent("site", step.site())
        .putIfPresent("stack", what.stack().size() > 1 ? List.copyOf(what.stack()) : null);
  }

  private static JsonObject contents(List<Content> contents) {
    JsonObject json = new JsonObject();
    contents.forEach(content -> json.put(content.location(), content.value()));
    return json;
  }
}

package dev.lintrace.checker.trace.recorded;

import dev.lintrace.checker.result.value.Site;
import dev.lintrace.checker.result.value.TestNames;
import dev.lintrace.checker.trace.event.EventNames;
import dev.lintrace.recorder.format.SlotCodes;
import dev.lintrace.recorder.read.TraceCatalog;
import dev.lintrace.recorder.read.TraceVisitor;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;

/** Names from a trace's definitions. The sites of calls are numbered after the accesses' places. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record TraceNames(
    TraceCatalog catalog, int[] recordedThreads, int lastPlace, Map<Long, TestAttribution> tests)
    implements EventNames, Serializable {
  static final String LOST = "(name lost)";

  int placeOfCall(int site) {
    return site == TraceVisitor.NO_SITE ? 0 : lastPlace + site;
  }

  @Override
  public String thread(int thread) {
    String name = catalog.threadName(recordedThreads[thread]);
    return name == null || name.isEmpty() ? "thread " + recordedThreads[thread] : name;
  }

  @Override
  public String method(int method) {
    TraceCatalog.MethodDef def = catalog.method(method);
    return def == null ? LOST : simple(def.declaringClass()) + "." + def.name();
  }

  @Override
  public String location(long owner, int slot, int place) {
    if (SlotCodes.isField(slot)) {
      TraceCatalog.FieldDef field = catalog.field(SlotCodes.field(slot));
      return field == null ? LOST : simple(field.declaringClass()) + "." + field.name();
    }
    TraceCatalog.PlaceDef def = catalog.place(place);
    String label = def == null ? "" : simple(def.label());
    if (slot >= 0) {
      return (label.isEmpty() ? "array" : label.replaceFirst("\\[]$", "")) + "[" + slot + "]";
    }
    String object = label.isEmpty() ? "object " + owner : label;
    return slot == SlotCodes.MONITOR ? "monitor of " + object : object;
  }

  @Override
  public List<Site> stack(int place) {
    Deque<Site> stack = new ArrayDeque<>();
    if (place > lastPlace) {
      push(place - lastPlace, stack);
    } else {
      for (var def = catalog.place(place); def != null; def = catalog.place(def.caller())) {
        push(def.site(), stack);
      }
    }
    return List.copyOf(stack);
  }

  @Override
  public TestNames tests(int thread, long object, long timestamp) {
    TestAttribution marks = tests.get(object);
    return marks == null
        ? TestNames.NONE
        : marks.of(List.of(new TestAttribution.Call(recordedThreads[thread], timestamp)), catalog);
  }

  private void push(int site, Deque<Site> stack) {
    TraceCatalog.SiteDef def = catalog.site(site);
    if (def != null) {
      stack.push(CatalogResolver.site(def));
    }
  }

  private static String simple(String className) {
    return className.substring(className.lastIndexOf('.') + 1);
  }
}

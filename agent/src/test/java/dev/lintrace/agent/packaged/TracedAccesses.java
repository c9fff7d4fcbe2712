package dev.lintrace.agent.packaged;

import dev.lintrace.recorder.format.AccessCode;
import dev.lintrace.recorder.format.SlotCodes;
import dev.lintrace.recorder.read.TraceCatalog;
import dev.lintrace.recorder.read.TraceException;
import dev.lintrace.recorder.read.TraceReader;
import dev.lintrace.recorder.read.TraceVisitor;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The accesses of a small trace, in the order of their stamps. */
record TracedAccesses(List<Access> all, TraceCatalog catalog) {
  record Access(
      int thread, AccessCode kind, long stamp, long owner, int slot, int count, int place) {}

  static TracedAccesses of(InstalledJdk.Run run) throws TraceException {
    List<Access> all = new ArrayList<>();
    TraceVisitor visitor =
        new TraceVisitor() {
          @Override
          public void access(
              int thread, AccessCode kind, long stamp, long owner, int slot, int count, int place) {
            all.add(new Access(thread, kind, stamp, owner, slot, count, place));
          }
        };
    TraceCatalog catalog =
        TraceReader.read(TraceReader.find(run.folder()).get(0), visitor).catalog();
    all.sort(Comparator.comparingLong(Access::stamp));
    return new TracedAccesses(all, catalog);
  }

  TraceCatalog.SiteDef site(Access access) {
    return catalog.site(catalog.place(access.place()).site());
  }

  /** Such as {@code Base.count}, {@code long[] 1+3} or {@code Cell monitor}. */
  String location(Access access) {
    int slot = access.slot();
    if (SlotCodes.isField(slot)) {
      TraceCatalog.FieldDef field = catalog.field(SlotCodes.field(slot));
      return field.declaringClass().replaceAll(".*[.$]", "") + "." + field.name();
    }
    String label = catalog.place(access.place()).label();
    if (slot < 0) {
      return slot == SlotCodes.MONITOR ? label + " monitor" : label;
    }
    return label + " " + slot + (access.count() == 1 ? "" : "+" + access.count());
  }

  /** The kind, the location and the calling methods, outermost first. */
  String describe(Access access) {
    String callers = "";
    for (int place = catalog.place(access.place()).caller();
        place != 0;
        place = catalog.place(place).caller()) {
      callers = " " + catalog.site(catalog.place(place).site()).method() + callers;
    }
    return access.kind() + " " + location(access) + (callers.isEmpty() ? "" : " via" + callers);
  }
}

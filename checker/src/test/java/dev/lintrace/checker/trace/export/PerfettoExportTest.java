package dev.lintrace.checker.trace.export;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.checker.trace.LoadedObject;
import dev.lintrace.checker.trace.history.History;
import dev.lintrace.checker.trace.history.ObjectHistory;
import dev.lintrace.checker.trace.history.ObjectOrigin;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Outcome;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.json.JSONObject;
import org.junit.jupiter.api.Test;

class PerfettoExportTest {
  private static final int CALLS = 8;

  @Test
  void slicesOverlapExactlyWhenTheirCallsDidAndNeverOnOneTrack() throws IOException {
    Random random = new Random(1);
    for (int round = 0; round < 100; round++) {
      List<Operation> calls = new ArrayList<>();
      for (int i = 0; i < 2 * CALLS; i++) {
        long start = random.nextInt(12) - 3;
        boolean returns = random.nextInt(6) > 0;
        Outcome outcome = returns ? Outcome.DONE : Outcome.PENDING;
        long end = returns ? start + random.nextInt(4) : Operation.NEVER;
        calls.add(Operation.of(random.nextInt(3), "op" + i, List.of(), outcome, start, end));
      }
      Map<String, JSONObject> events = export(calls);
      for (int i = 0; i < calls.size(); i++) {
        JSONObject one = events.get("op" + i);
        assertThat(events.get("track " + one.get("tid")).query("/args/name").toString())
            .startsWith("worker #" + calls.get(i).thread());
        for (int j = 0; j < calls.size(); j++) {
          JSONObject other = events.get("op" + j);
          boolean expected =
              i / CALLS == j / CALLS ? calls.get(i).end() < calls.get(j).start() : i < j;
          assertThat(precedes(one, other)).isEqualTo(expected);
          if (i != j && one.getInt("tid") == other.getInt("tid")) {
            assertThat(precedes(one, other) || precedes(other, one)).isTrue();
          }
        }
      }
    }
  }

  @Test
  void nothingIsStillATrace() throws IOException {
    StringWriter out = new StringWriter();
    new PerfettoExport(out).finish();
    assertThat(new JSONObject(out.toString()).getJSONArray("traceEvents")).hasSize(1);
  }

  private static boolean precedes(JSONObject one, JSONObject other) {
    return one.getLong("ts") + one.getLong("dur") <= other.getLong("ts");
  }

  /** Exports each half as an object. */
  private static Map<String, JSONObject> export(List<Operation> calls) throws IOException {
    StringWriter out = new StringWriter();
    PerfettoExport export = new PerfettoExport(out);
    for (int from = 0; from < calls.size(); from += CALLS) {
      History history = History.of(calls.subList(from, from + CALLS));
      ObjectHistory objectHistory = new ObjectHistory("object", null, ObjectOrigin.EMPTY, history);
      export.write(
          new LoadedObject(objectHistory, CALLS, null, thread -> "worker"), "object", Map.of());
    }
    export.finish();
    Map<String, JSONObject> events = new HashMap<>();
    for (Object element : new JSONObject(out.toString()).getJSONArray("traceEvents")) {
      JSONObject event = (JSONObject) element;
      boolean isSlice = event.get("ph").equals("X");
      events.put(isSlice ? event.getString("name") : "track " + event.get("tid"), event);
    }
    return events;
  }
}

package dev.lintrace.e2e.explored;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.explorer.ExplorationTask;
import dev.lintrace.explorer.RecordCodec;
import dev.lintrace.report.ReportFormat;
import dev.lintrace.scheduler.launch.ChildContext;
import dev.lintrace.scheduler.launch.ChildJvm;
import dev.lintrace.scheduler.launch.ChildTask;
import java.io.IOException;
import java.io.StringWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Many explorations in one child JVM, since starting it costs more than most of them. */
public final class ExplorationBatch implements ChildTask {
  /** Each one's JSON report, or else an object whose {@code refusal} is the line for the user. */
  public static Map<Scenario, JsonNode> explore(Collection<Scenario> scenarios)
      throws IOException, ReflectiveOperationException, ChildJvm.Failure {
    List<byte[]> requests = new ArrayList<>();
    for (Scenario scenario : scenarios) {
      requests.add(RecordCodec.encode(scenario.request()));
    }
    byte[] batch = RecordCodec.encode(requests);
    Iterator<byte[]> answers =
        unpack(ChildJvm.run(ExplorationBatch.class, batch, Duration.ofHours(1))).iterator();
    ObjectMapper json = new ObjectMapper();
    Map<Scenario, JsonNode> reports = new LinkedHashMap<>();
    for (Scenario scenario : scenarios) {
      try {
        StringWriter report = new StringWriter();
        ReportFormat.JSON.write(ExplorationTask.resultOf(answers.next()), report);
        reports.put(scenario, json.readTree(report.toString()));
      } catch (BadInputException e) {
        reports.put(scenario, json.createObjectNode().put("refusal", e.getMessage()));
      }
    }
    return reports;
  }

  @Override
  public byte[] run(byte[] batch, ChildContext child)
      throws IOException, ReflectiveOperationException {
    List<byte[]> answers = new ArrayList<>();
    for (byte[] request : unpack(batch)) {
      answers.add(new ExplorationTask().run(request, child));
    }
    return RecordCodec.encode(answers);
  }

  @SuppressWarnings("unchecked")
  private static List<byte[]> unpack(byte[] batch)
      throws IOException, ReflectiveOperationException {
    return (List<byte[]>) RecordCodec.decode(batch);
  }
}

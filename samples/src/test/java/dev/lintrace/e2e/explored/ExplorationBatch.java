package dev.lintrace.e2e.explored;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.explorer.ExplorationTask;
import dev.lintrace.explorer.request.ExplorationReply;
import dev.lintrace.explorer.request.ExplorationRequest;
import dev.lintrace.scheduler.launch.ChildContext;
import dev.lintrace.scheduler.launch.ChildJvm;
import dev.lintrace.scheduler.launch.ChildTask;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;

/** Many explorations in one child JVM, since starting it costs more than most of them. */
public final class ExplorationBatch implements ChildTask {
  /** Each one's JSON report, or else an object whose {@code refusal} is the line for the user. */
  public static Map<Scenario, JsonNode> explore(Collection<Scenario> scenarios)
      throws IOException, ChildJvm.Failure {
    ByteArrayOutputStream requests = new ByteArrayOutputStream();
    for (Scenario scenario : scenarios) {
      scenario.request().write(new DataOutputStream(requests));
    }
    DataInputStream replies =
        reading(ChildJvm.run(ExplorationBatch.class, requests.toByteArray(), Duration.ofHours(1)));
    ObjectMapper json = new ObjectMapper();
    Map<Scenario, JsonNode> reports = new LinkedHashMap<>();
    for (Scenario scenario : scenarios) {
      try {
        reports.put(scenario, json.readTree(ExplorationReply.read(replies).report()));
      } catch (BadInputException e) {
        reports.put(scenario, json.createObjectNode().put("refusal", e.getMessage()));
      }
    }
    return reports;
  }

  @Override
  public byte[] run(byte[] requests, ChildContext child) throws IOException {
    ByteArrayOutputStream replies = new ByteArrayOutputStream();
    DataInputStream in = reading(requests);
    while (in.available() > 0) {
      ByteArrayOutputStream one = new ByteArrayOutputStream();
      ExplorationRequest.read(in).write(new DataOutputStream(one));
      replies.write(new ExplorationTask().run(one.toByteArray(), child));
    }
    return replies.toByteArray();
  }

  private static DataInputStream reading(byte[] bytes) {
    return new DataInputStream(new ByteArrayInputStream(bytes));
  }
}

package dev.lintrace.explorer;

import dev.lintrace.checker.Analyses;
import dev.lintrace.checker.baseline.Baseline;
import dev.lintrace.checker.result.CheckResult;
import dev.lintrace.checker.result.InputResult;
import dev.lintrace.checker.result.UnknownReason;
import dev.lintrace.checker.trace.BadInputException;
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
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;

/** Takes a request to a JVM of its own, and brings back the reply. */
public final class ExplorationTask implements ChildTask {
  /** Beyond the timeout, for that JVM to start and to report. Then it is taken to be stuck. */
  private static final Duration GRACE = Duration.ofSeconds(10);

  private static final Duration FOREVER = Duration.ofDays(36_500);

  public static ExplorationReply explore(ExplorationRequest request) throws BadInputException {
    Duration timeout = request.check().timeout();
    Duration limit =
        timeout == null || timeout.compareTo(FOREVER) > 0 ? FOREVER : timeout.plus(GRACE);
    try {
      ByteArrayOutputStream question = new ByteArrayOutputStream();
      request.write(new DataOutputStream(question));
      return ExplorationReply.read(
          reading(ChildJvm.run(ExplorationTask.class, question.toByteArray(), limit)));
    } catch (ChildJvm.Failure e) {
      return ExplorationReply.unknown(request, String.valueOf(e.getMessage()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public byte[] run(byte[] question, ChildContext child) throws IOException {
    ExplorationRequest request = ExplorationRequest.read(reading(question));
    ByteArrayOutputStream answer = new ByteArrayOutputStream();
    try {
      // Read first, so that a bad one is refused before the search.
      Baseline baseline = new Baseline(request.check().baseline(), Analyses.properties());
      ExplorationReply.of(request, search(request, child), baseline)
          .write(new DataOutputStream(answer));
    } catch (BadInputException e) {
      ExplorationReply.refuse(e, new DataOutputStream(answer));
    }
    return answer.toByteArray();
  }

  private static CheckResult search(ExplorationRequest request, ChildContext child)
      throws BadInputException {
    CheckResult result = Explorer.explore(request, child.loader(request.classPath()));
    InputResult input = result.inputs().get(0);
    for (String reason : child.unwoven()) {
      input = input.doubting(new UnknownReason(request.className(), 0, reason));
    }
    return new CheckResult(List.of(input), result.exploration(), result.rules());
  }

  private static DataInputStream reading(byte[] bytes) {
    return new DataInputStream(new ByteArrayInputStream(bytes));
  }
}

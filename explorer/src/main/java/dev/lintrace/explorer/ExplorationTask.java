package dev.lintrace.explorer;

import dev.lintrace.checker.result.CheckResult;
import dev.lintrace.checker.result.ExplorationSummary;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.explorer.client.check.ExplorationFindings;
import dev.lintrace.scheduler.launch.ChildContext;
import dev.lintrace.scheduler.launch.ChildJvm;
import dev.lintrace.scheduler.launch.ChildTask;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;

/** Runs an exploration in a JVM of its own, and brings back the result. */
public final class ExplorationTask implements ChildTask {
  /** Beyond the timeout, for that JVM to start and to report. Then it is taken to be stuck. */
  private static final Duration GRACE = Duration.ofSeconds(10);

  private static final Duration FOREVER = Duration.ofDays(36_500);

  /** If that JVM ends early or has to be stopped, the verdict is {@code unknown}. */
  public static CheckResult explore(ExplorationRequest request) throws BadInputException {
    Duration timeout = request.check().timeout();
    Duration limit =
        timeout == null || timeout.compareTo(FOREVER) > 0 ? FOREVER : timeout.plus(GRACE);
    try {
      byte[] answer = ChildJvm.run(ExplorationTask.class, RecordCodec.encode(request), limit);
      return resultOf(answer);
    } catch (ChildJvm.Failure e) {
      return unknown(request, String.valueOf(e.getMessage()));
    } catch (IOException | ReflectiveOperationException e) {
      return unknown(request, "the explorer's answer could not be read: " + e);
    }
  }

  /** Answers with the result, or with the message that refuses the request. */
  @Override
  public byte[] run(byte[] request, ChildContext child)
      throws IOException, ReflectiveOperationException {
    try {
      return RecordCodec.encode(
          Explorer.explore((ExplorationRequest) RecordCodec.decode(request), child));
    } catch (BadInputException e) {
      return RecordCodec.encode(String.valueOf(e.getMessage()));
    }
  }

  /** Reads an answer of {@link #run}. */
  public static CheckResult resultOf(byte[] answer)
      throws BadInputException, IOException, ReflectiveOperationException {
    Object read = RecordCodec.decode(answer);
    if (read instanceof String refusal) {
      throw new BadInputException(refusal);
    }
    return (CheckResult) read;
  }

  private static CheckResult unknown(ExplorationRequest request, String reason) {
    ExplorationFindings findings = new ExplorationFindings(request.className());
    findings.addUnknown(reason);
    String reduction = Objects.toString(request.scope().reduction(), "default");
    return new CheckResult(
        List.of(findings.result(false)),
        new ExplorationSummary(reduction, 0, 0, 0, false, List.of(), null, List.of()),
        ExplorationFindings.RULES);
  }
}

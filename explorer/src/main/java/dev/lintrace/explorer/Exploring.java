package dev.lintrace.explorer;

import dev.lintrace.checker.result.Doubt;
import dev.lintrace.checker.result.InputResult;
import dev.lintrace.checker.result.Result;
import dev.lintrace.checker.result.baseline.Baseline;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.explorer.launch.Child;
import dev.lintrace.explorer.launch.ChildJvm;
import dev.lintrace.explorer.launch.Task;
import dev.lintrace.explorer.request.Reply;
import dev.lintrace.explorer.request.Request;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;

/** Takes a request to a JVM of its own, and brings back the reply. */
public final class Exploring implements Task {
  /** Beyond the timeout, for that JVM to start and to report. Then it is taken to be stuck. */
  private static final Duration GRACE = Duration.ofSeconds(10);

  private static final Duration FOREVER = Duration.ofDays(36_500);

  public static Reply explore(Request request) throws BadInputException {
    Duration timeout = request.check().timeout();
    Duration limit =
        timeout == null || timeout.compareTo(FOREVER) > 0 ? FOREVER : timeout.plus(GRACE);
    try {
      ByteArrayOutputStream question = new ByteArrayOutputStream();
      request.write(new DataOutputStream(question));
      return Reply.read(reading(ChildJvm.run(Exploring.class, question.toByteArray(), limit)));
    } catch (ChildJvm.Failure e) {
      return Reply.unknown(request, String.valueOf(e.getMessage()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public byte[] run(byte[] question, Child child) throws IOException {
    Request request = Request.read(reading(question));
    ByteArrayOutputStream answer = new ByteArrayOutputStream();
    try {
      // Read first, so that a bad one is refused before the search.
      Baseline baseline = new Baseline(request.check().baseline());
      Reply.of(request, search(request, child), baseline).write(new DataOutputStream(answer));
    } catch (BadInputException e) {
      Reply.refuse(e, new DataOutputStream(answer));
    }
    return answer.toByteArray();
  }

  private static Result search(Request request, Child child) throws BadInputException {
    Result result = Explorer.explore(request, child.loader(request.classPath()));
    InputResult input = result.inputs().get(0);
    for (String reason : child.unwoven()) {
      input = input.doubting(new Doubt(request.className(), 0, reason));
    }
    return new Result(List.of(input), result.exploration());
  }

  private static DataInputStream reading(byte[] bytes) {
    return new DataInputStream(new ByteArrayInputStream(bytes));
  }
}

package dev.lintrace.junit.internal;

import dev.lintrace.checker.Checker;
import dev.lintrace.checker.analysis.CheckOptions;
import dev.lintrace.checker.result.CheckResult;
import dev.lintrace.checker.result.Verdict;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.checker.trace.recorded.LiveTrace;
import dev.lintrace.report.text.FailureText;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;

/** The other end of {@link CheckerProcess}. Its one argument is the trace's folder. */
public final class CheckerMain {
  private final DataInputStream in = new DataInputStream(System.in);
  private final DataOutputStream out = new DataOutputStream(System.out);
  private final Path folder;

  private CheckerMain(Path folder) {
    this.folder = folder;
  }

  public static void main(String[] args) throws IOException, BadInputException {
    CheckerMain main = new CheckerMain(Path.of(args[0]));
    // Replayed code must not read or write the streams of this protocol.
    System.setIn(InputStream.nullInputStream());
    System.setOut(System.err);
    try (LiveTrace trace = new LiveTrace(main.folder)) {
      main.serve(trace);
    } catch (EOFException | UncheckedIOException testsEnded) {
      System.exit(0);
    }
  }

  private void serve(LiveTrace trace) throws IOException {
    while (true) {
      String failure = check(TestCheckRequest.read(in), trace);
      out.write(TestCheckRequest.DONE);
      TestCheckRequest.writeText(failure, out);
      out.flush();
    }
  }

  private String check(TestCheckRequest request, LiveTrace trace) throws IOException {
    CheckOptions options =
        CheckOptions.DEFAULTS
            .withModels(request.models())
            .withIgnored(request.ignored())
            .withTimeout(Duration.ofSeconds(request.timeoutSeconds()))
            .withClassPath(request.classPath().stream().map(Path::of).toList());
    try {
      CheckResult result =
          new Checker(options).check(folder, trace.objectsOf(request.test(), this::flush));
      return result.verdict() == Verdict.OK ? "" : FailureText.of(result);
    } catch (BadInputException e) {
      return "@Linearizable: " + e.getMessage();
    }
  }

  private long flush() {
    try {
      out.write(TestCheckRequest.FLUSH);
      out.flush();
      return in.readLong();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

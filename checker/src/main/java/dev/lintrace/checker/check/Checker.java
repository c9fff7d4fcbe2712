package dev.lintrace.checker.check;

import dev.lintrace.checker.input.BadInputException;
import dev.lintrace.checker.result.Result;
import dev.lintrace.checker.result.TraceSummary;
import java.nio.file.Path;
import java.util.List;

/** The checker's entry point. */
public final class Checker {
  /** Refuses bad options at once, before any program is run or input read. */
  public Checker(CheckOptions options) throws BadInputException {}

  /** Checks the inputs. The timeout starts now. */
  public Result check(List<Path> inputs) throws BadInputException {
    throw new BadInputException("traces cannot be read yet");
  }

  /** Says what each trace of a folder or zip holds, and checks nothing. */
  public static List<TraceSummary> summarize(Path traces) throws BadInputException {
    throw new BadInputException("traces cannot be read yet");
  }
}

package dev.lintrace.checker.trace.historyfile;

import dev.lintrace.checker.Checker;
import dev.lintrace.checker.analysis.CheckOptions;
import dev.lintrace.checker.analysis.linearizability.check.ModelInference;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.result.InputResult;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.checker.trace.export.ExportFormat;
import dev.lintrace.checker.trace.history.ObjectHistory;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads, checks and exports files as the commands do. */
public final class HistoryReads {
  private HistoryReads() {}

  public static List<ObjectHistory> subjects(Path file) throws BadInputException {
    List<ObjectHistory> subjects = new ArrayList<>();
    HistoryFiles.toConvert(null, new ModelInference(method -> true))
        .read(
            file,
            Budget.unlimited(),
            batches -> batches.forEach(batch -> batch.forEach(it -> subjects.add(it.history()))));
    return subjects;
  }

  public static InputResult check(Path file, String model, String initial)
      throws BadInputException {
    List<String> models = model == null ? List.of() : List.of(model);
    CheckOptions options = CheckOptions.DEFAULTS.withModels(models).withInitial(initial);
    return new Checker(options).check(List.of(file)).inputs().get(0);
  }

  public static Path export(Path file, String initial, ExportFormat form, Path to)
      throws BadInputException, IOException {
    try (Writer out = Files.newBufferedWriter(to)) {
      Checker.export(file, initial, form, out);
    }
    return to;
  }
}

package dev.lintrace.cli;

import dev.lintrace.checker.Analyses;
import dev.lintrace.checker.Checker;
import dev.lintrace.checker.analysis.CheckOptions;
import dev.lintrace.checker.analysis.linearizability.replay.SelfModel;
import dev.lintrace.checker.result.Property;
import dev.lintrace.checker.spec.builtin.Models;
import dev.lintrace.checker.trace.BadInputException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** What to check, and against which model. Shared by every command that checks. */
final class CheckFlags {
  static final class ModelNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Stream.concat(Models.names().stream(), Stream.of(SelfModel.NAME))
          .distinct()
          .iterator();
    }
  }

  static final class PropertyNames implements Iterable<String>, ITypeConverter<Property> {
    @Override
    public Iterator<String> iterator() {
      return Analyses.properties().stream().map(Property::name).iterator();
    }

    @Override
    public Property convert(String name) {
      String expected = "expected one of %s (case-insensitive) but was '%s'";
      return Analyses.named(name)
          .orElseThrow(
              () -> new TypeConversionException(expected.formatted(Analyses.properties(), name)))
          .property();
    }
  }

  @Option(
      names = "--property",
      converter = PropertyNames.class,
      completionCandidates = PropertyNames.class,
      paramLabel = "NAME",
      description =
          "What to decide: ${COMPLETION-CANDIDATES}. Default: the first; the second for an STD"
              + " file; sc for an Axe file.")
  @Nullable Property property;

  @Option(
      names = "--model",
      paramLabel = "[CLASS=]NAME",
      completionCandidates = ModelNames.class,
      description =
          "The model to check against, in place of the one that the interfaces suggest:"
              + " ${COMPLETION-CANDIDATES}, or a class of your own.")
  List<String> models = new ArrayList<>();

  @Option(
      names = "--strict",
      description = "Require size, bulk methods and estimates to be atomic too.")
  boolean strict;

  @Option(
      names = "--ignore",
      paramLabel = "[CLASS#]METHOD",
      description = "Do not require this method to be atomic. May be repeated.")
  List<String> ignored = new ArrayList<>();

  @Option(
      names = "--baseline",
      paramLabel = "FILE",
      description = "Accepted findings, which are shown but do not fail: a list, or a JSON report.")
  @Nullable Path baseline;

  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      converter = TimeConverter.class,
      description = "The most time that checking may take, such as 500ms, 60s or 5m.")
  @Nullable Duration timeout;

  @Option(
      names = "--classpath",
      paramLabel = "PATH",
      description =
          "Your classes, to explore or to replay as their own model, and your own models.")
  @Nullable String classPath;

  /** The files that a report must not overwrite. */
  List<Path> filesRead(List<Path> inputs) {
    return Stream.concat(inputs.stream(), Stream.ofNullable(baseline)).toList();
  }

  Checker checker(@Nullable String initial) throws BadInputException {
    return checker(initial, null);
  }

  Checker checker(@Nullable String initial, @Nullable List<Path> ofProgram)
      throws BadInputException {
    return new Checker(options(initial, ofProgram));
  }

  /** The program's class path, if known, is searched after the one that the user gave. */
  CheckOptions options(@Nullable String initial, @Nullable List<Path> ofProgram)
      throws BadInputException {
    List<Path> entries = ofProgram;
    if (classPath != null) {
      entries = new ArrayList<>(ClassPaths.parse(classPath));
      entries.addAll(ofProgram == null ? List.of() : ofProgram);
    }
    return new CheckOptions(models, strict, ignored, timeout, initial, entries, property, baseline);
  }
}

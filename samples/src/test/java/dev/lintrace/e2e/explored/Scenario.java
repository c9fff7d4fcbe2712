package dev.lintrace.e2e.explored;

import dev.lintrace.checker.analysis.CheckOptions;
import dev.lintrace.e2e.harness.JavaProgram;
import dev.lintrace.explorer.ExplorationRequest;
import dev.lintrace.explorer.SerializedInvariant;
import dev.lintrace.explorer.strategy.Reduction;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The arguments of one {@code lintrace explore} on a sample. Null or empty ones are left out. */
public record Scenario(
    Class<?> type, String model, String setup, String client, String reduction, String replay) {

  /** The releases that the samples are compiled against. */
  private static final String[] LIBRARIES = {
    "agrona-1.23.1",
    "commons-collections4-4.5.0",
    "eclipse-collections-11.1.0",
    "eclipse-collections-api-11.1.0",
    "jctools-core-3.1.0",
    "snaptree-0.1"
  };

  /** An object with an invariant. */
  public interface Checked {
    boolean holds();

    static Predicate<Object> invariant() {
      return (Predicate<Object> & Serializable) object -> ((Checked) object).holds();
    }
  }

  /** With generated clients. */
  public static Scenario of(Class<?> type) {
    return of(type, "", "");
  }

  public static Scenario of(Class<?> type, String setup, String client) {
    return new Scenario(type, "", setup, client, null, null);
  }

  public Scenario withModel(String name) {
    return new Scenario(type, name, setup, client, reduction, replay);
  }

  public Scenario under(String name) {
    return new Scenario(type, model, setup, client, name, replay);
  }

  public Scenario replaying(String schedule) {
    return new Scenario(type, model, setup, client, reduction, schedule);
  }

  ExplorationRequest request() throws IOException {
    List<Path> classPath =
        Stream.of(JavaProgram.of(type, LIBRARIES).classPath().split(File.pathSeparator))
            .map(Path::of)
            .toList();
    return new ExplorationRequest(
        type.getName(),
        new ExplorationRequest.Clients(ifGiven(client), ifGiven(setup), List.of()),
        Checked.class.isAssignableFrom(type) ? List.of(invariant()) : List.of(),
        new ExplorationRequest.Scope(
            reduction == null ? null : Reduction.valueOf(reduction.toUpperCase(Locale.ROOT)),
            replay,
            Long.MAX_VALUE),
        CheckOptions.DEFAULTS
            .withModels(ifGiven(model))
            .withTimeout(Duration.ofMinutes(2))
            .withClassPath(classPath));
  }

  private static SerializedInvariant invariant() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(Checked.invariant());
    }
    return new SerializedInvariant("holds", bytes.toByteArray());
  }

  private static List<String> ifGiven(String word) {
    return word.isEmpty() ? List.of() : List.of(word);
  }
}

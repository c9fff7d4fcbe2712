package dev.lintrace.maven;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/** The parameters of both goals. */
@SuppressWarnings("NullAway.Init") // Maven sets the fields.
abstract class LintraceMojo extends AbstractMojo {
  @Parameter(defaultValue = "${project}", readonly = true, required = true)
  MavenProject project;

  @Parameter(defaultValue = "${session}", readonly = true, required = true)
  MavenSession session;

  /** Neither records nor checks. */
  @Parameter(property = "lintrace.skip", defaultValue = "false")
  boolean skip;

  /** What to decide: linearizability, the default; serializability; or sc, tso or pso. */
  @Parameter(property = "lintrace.property")
  @Nullable String property;

  /** The project's property that gets the agent's flag. */
  @Parameter(property = "lintrace.propertyName", defaultValue = "argLine")
  String propertyName;

  final OutputFolder output() {
    return new OutputFolder(
        Path.of(project.getBuild().getDirectory()), session.getStartTime().toInstant());
  }

  /** The items of a list, be they elements of their own or have commas or spaces between them. */
  static List<String> items(@Nullable List<String> values) {
    return Objects.requireNonNullElse(values, List.<String>of()).stream()
        .filter(Objects::nonNull)
        .flatMap(value -> Arrays.stream(value.split("[,\\s]+")))
        .filter(item -> !item.isEmpty())
        .toList();
  }
}

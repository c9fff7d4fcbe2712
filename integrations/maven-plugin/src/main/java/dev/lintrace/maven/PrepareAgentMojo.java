package dev.lintrace.maven;

import dev.lintrace.checker.Analyses;
import dev.lintrace.checker.analysis.Analysis;
import dev.lintrace.checker.trace.input.RecordingMode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.StringJoiner;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** Adds the agent to the property that Surefire and Failsafe pass to the JVMs of the tests. */
@Mojo(name = "prepare-agent", defaultPhase = LifecyclePhase.INITIALIZE, threadSafe = true)
public final class PrepareAgentMojo extends LintraceMojo {
  /** The classes whose instances' calls are recorded: binary names with * and ?. Required. */
  @Parameter(property = "lintrace.trace")
  @Nullable List<String> trace;

  /** Classes not to instrument. */
  @Parameter(property = "lintrace.exclude")
  @Nullable List<String> exclude;

  /** Off; ordered, to name the lines at fault; or values, for the properties sc, tso and pso. */
  @Parameter(property = "lintrace.fields")
  @Nullable String fields;

  /** Further classes whose memory accesses are recorded. */
  @Parameter(property = "lintrace.within")
  @Nullable List<String> within;

  /** The chance, from 0 to 1, of a short delay at a memory access. */
  @Parameter(property = "lintrace.noise")
  @Nullable String noise;

  /** The random seed of the delays. */
  @Parameter(property = "lintrace.seed")
  @Nullable String seed;

  /** The most disk that one JVM's trace may take, such as 500m. */
  @Parameter(property = "lintrace.limit")
  @Nullable String limit;

  @Override
  public void execute() throws MojoExecutionException {
    Properties properties = project.getProperties();
    String others = properties.getProperty(propertyName, "");
    if (skip) {
      // An @{argLine} in Surefire's configuration must still stand for something.
      properties.setProperty(propertyName, others);
      getLog().info("Skipped.");
      return;
    }
    OutputFolder output = output();
    String options = options(output.traces());
    String line = ArgLine.withAgent(others, agent(output), options);
    properties.setProperty(propertyName, line);
    getLog().info(propertyName + " set to " + line);
    if (session.getUserProperties().containsKey(propertyName)) {
      getLog().warn("-D" + propertyName + " overrides that, so the tests may lack the agent.");
    }
  }

  private static Path agent(OutputFolder output) throws MojoExecutionException {
    if (output.traces().toString().contains("=")) {
      throw new MojoExecutionException(
          output.traces().getParent() + ": the JVM cannot load an agent from a path with a '='");
    }
    try {
      output.prepare();
      return output.unpack("lintrace-agent.jar");
    } catch (IOException e) {
      throw new MojoExecutionException("Cannot prepare " + output.traces() + ": " + e, e);
    }
  }

  private String options(Path out) throws MojoExecutionException {
    if (items(trace).isEmpty()) {
      throw new MojoExecutionException(
          "Name the classes to record, as in <trace>com.acme.Ring</trace> or -Dlintrace.trace.");
    }
    StringJoiner options = new StringJoiner(",");
    add(options, "trace", String.join(":", items(trace)));
    add(options, "exclude", String.join(":", items(exclude)));
    add(options, "fields", fieldsForProperty());
    add(options, "within", String.join(":", items(within)));
    add(options, "noise", noise);
    add(options, "seed", seed);
    add(options, "limit", limit);
    add(options, "out", out.toString());
    return options.toString();
  }

  @Nullable String fieldsForProperty() throws MojoExecutionException {
    RecordingMode mode = Analyses.named(property).map(Analysis::needs).orElse(RecordingMode.CALLS);
    String needed = mode == RecordingMode.CALLS ? null : mode.agentOption();
    if (needed != null && fields != null && !needed.equals(fields)) {
      throw new MojoExecutionException(
          "The property " + property + " needs <fields>" + needed + "</fields>.");
    }
    return needed == null ? fields : needed;
  }

  private static void add(StringJoiner options, String key, @Nullable String value) {
    if (value != null && !value.isEmpty()) {
      options.add(key + "=" + value);
    }
  }
}

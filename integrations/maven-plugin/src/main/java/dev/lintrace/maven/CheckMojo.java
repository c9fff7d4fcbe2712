package dev.lintrace.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import javax.inject.Inject;
import org.apache.maven.artifact.DependencyResolutionRequiredException;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.apache.maven.toolchain.Toolchain;
import org.apache.maven.toolchain.ToolchainManager;
import org.jspecify.annotations.Nullable;

/** Checks what this build's tests recorded, and fails the build unless all of it holds. */
@Mojo(
    name = "check",
    defaultPhase = LifecyclePhase.VERIFY,
    requiresDependencyResolution = ResolutionScope.TEST,
    threadSafe = true)
public final class CheckMojo extends LintraceMojo {
  private static final int OK = 0;
  private static final int VIOLATION = 1;
  private static final int UNKNOWN = 3;

  private final ToolchainManager toolchains;

  /** The models to check against, each NAME or CLASS=NAME. */
  @Parameter(property = "lintrace.model")
  @Nullable List<String> model;

  /** Requires size, bulk methods and estimates to be atomic too. */
  @Parameter(property = "lintrace.strict", defaultValue = "false")
  boolean strict;

  /** The methods that need not be atomic, each METHOD or CLASS#METHOD. */
  @Parameter(property = "lintrace.ignore")
  @Nullable List<String> ignore;

  /** A file of accepted findings, which are shown but do not fail the build. */
  @Parameter(property = "lintrace.baseline")
  @Nullable File baseline;

  /** The most time that checking may take, such as 60s. */
  @Parameter(property = "lintrace.timeout")
  @Nullable String timeout;

  /** Flags for the checker's JVM, such as -Xmx4g. */
  @Parameter(property = "lintrace.jvmArgs")
  @Nullable List<String> jvmArgs;

  /** Whether a verdict other than ok fails the build, or is only a warning. */
  @Parameter(property = "lintrace.haltOnFailure", defaultValue = "true")
  boolean haltOnFailure;

  /** Whether the build fails where something was not decided, or nothing was recorded. */
  @Parameter(property = "lintrace.haltOnUnknown", defaultValue = "true")
  boolean haltOnUnknown;

  @Inject
  public CheckMojo(ToolchainManager toolchains) {
    this.toolchains = toolchains;
  }

  @Override
  public void execute() throws MojoExecutionException, MojoFailureException {
    if (skip) {
      getLog().info("Skipped.");
      return;
    }
    OutputFolder output = output();
    try {
      if (output.hasTraces()) {
        check(output);
      } else if (ModuleTests.areSkipped(project, session)) {
        getLog().info("Nothing to check: the tests were skipped.");
      } else if (output.isPrepared() && !ModuleTests.exist(project)) {
        getLog().info("Nothing to check: the module has no tests.");
      } else {
        fail(haltOnUnknown, "Nothing was recorded: " + whyNoTrace(output));
      }
    } catch (IOException | DependencyResolutionRequiredException e) {
      throw new MojoExecutionException("Cannot check " + output.traces() + ": " + e, e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new MojoExecutionException("The check was interrupted.", e);
    }
  }

  private String whyNoTrace(OutputFolder output) {
    if (!output.isPrepared()) {
      return "prepare-agent did not run in this build. Add that goal, and run 'mvn verify'.";
    }
    return ("no test ran under the agent. If Surefire has an <argLine> of its own, put @{%s} in it;"
            + " do not set -D%<s or forkCount=0.")
        .formatted(propertyName);
  }

  private void check(OutputFolder output)
      throws IOException,
          InterruptedException,
          DependencyResolutionRequiredException,
          MojoExecutionException,
          MojoFailureException {
    Path report = output.report();
    output.deleteReports();
    List<String> diagnostics = new ArrayList<>();
    int status =
        new CheckerJvm(java(), project.getBasedir(), output.checkerArguments())
            .run(arguments(output), diagnostics::add);
    // A JVM that cannot start ends with 1 too, and replayed code may exit with anything.
    if (!Files.exists(report) || !List.of(OK, VIOLATION, UNKNOWN).contains(status)) {
      throw new MojoExecutionException(
          "The checker gave no verdict (status " + status + "): " + String.join("\n", diagnostics));
    }
    diagnostics.stream()
        .filter(line -> !line.contains("; the report is in ") && !line.contains("the page is in "))
        .forEach(getLog()::warn);
    Files.readAllLines(report).forEach(logOf(status));
    if (Files.isRegularFile(output.page())) {
      logOf(status).accept("The page is in " + output.page());
    }
    if (status == VIOLATION) {
      fail(true, "Lintrace found a violation. The counterexample is above, and in " + report);
    } else if (status == UNKNOWN) {
      fail(haltOnUnknown, "Lintrace could not decide. The reason is above, and in " + report);
    }
  }

  private Consumer<String> logOf(int status) {
    if (status == OK) {
      return getLog()::info;
    }
    boolean halts = haltOnFailure && (status == VIOLATION || haltOnUnknown);
    return halts ? getLog()::error : getLog()::warn;
  }

  private void fail(boolean halts, String message) throws MojoFailureException {
    if (halts && haltOnFailure) {
      throw new MojoFailureException(message);
    }
    getLog().warn(message);
  }

  /** The JDK that Surefire takes, since the replay loads the classes that the tests did. */
  private String java() {
    Toolchain jdk = toolchains.getToolchainFromBuildContext("jdk", session);
    String own = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    return jdk == null ? own : Objects.requireNonNullElse(jdk.findTool("java"), own);
  }

  private List<String> arguments(OutputFolder output)
      throws IOException, DependencyResolutionRequiredException {
    List<String> arguments = new ArrayList<>(items(jvmArgs));
    arguments.addAll(List.of("-jar", output.unpack("lintrace.jar").toString(), "check"));
    arguments.add(output.traces().toString());
    add(arguments, "--output", output.report());
    add(arguments, "--internal-page", output.page());
    add(
        arguments,
        "--classpath",
        String.join(File.pathSeparator, project.getTestClasspathElements()));
    add(arguments, "--property", property);
    add(arguments, "--baseline", baseline);
    add(arguments, "--timeout", timeout);
    items(model).forEach(one -> add(arguments, "--model", one));
    items(ignore).forEach(one -> add(arguments, "--ignore", one));
    if (strict) {
      arguments.add("--strict");
    }
    return arguments;
  }

  private static void add(List<String> arguments, String flag, @Nullable Object value) {
    if (value != null) {
      arguments.add(flag + "=" + value);
    }
  }
}

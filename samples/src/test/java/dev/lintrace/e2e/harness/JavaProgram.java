package dev.lintrace.e2e.harness;

import java.io.File;
import java.util.ArrayList;
import java.util.List;

/** A sample or a test's own program, with all that {@code java} needs to start it. */
public record JavaProgram(Class<?> main, String classPath, List<String> flags, List<String> args) {
  /** Each library is a jar of target/lib, named without its ending. */
  public static JavaProgram of(Class<?> main, String... libraries) {
    StringBuilder path =
        new StringBuilder(BuildOutputs.SAMPLES + File.pathSeparator + BuildOutputs.TEST_PROGRAMS);
    for (String library : libraries) {
      path.append(File.pathSeparator).append(BuildOutputs.LIBRARIES.resolve(library + ".jar"));
    }
    return new JavaProgram(main, path.toString(), TestEffort.SHORT_LIVED, List.of());
  }

  /** With no flag, as a user would start it: for a race whose odds depend on the compiled code. */
  public JavaProgram optimized() {
    return new JavaProgram(main, classPath, List.of(), args);
  }

  public JavaProgram withFlags(String... jvmFlags) {
    List<String> all = new ArrayList<>(flags);
    all.addAll(List.of(jvmFlags));
    return new JavaProgram(main, classPath, all, args);
  }

  public JavaProgram withArgs(String... arguments) {
    return new JavaProgram(main, classPath, flags, List.of(arguments));
  }

  public List<String> command(Jdk jdk) {
    List<String> command = new ArrayList<>(List.of(jdk.java()));
    command.addAll(flags);
    command.addAll(List.of("-cp", classPath, main.getName()));
    command.addAll(args);
    return command;
  }
}

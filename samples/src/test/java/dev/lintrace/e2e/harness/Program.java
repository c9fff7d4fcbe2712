package dev.lintrace.e2e.harness;

import java.io.File;
import java.util.ArrayList;
import java.util.List;

/** A sample or a test's own program, with all that {@code java} needs to start it. */
public record Program(Class<?> main, String classPath, List<String> flags, List<String> args) {
  /** Each library is a jar of target/lib, named without its ending. */
  public static Program of(Class<?> main, String... libraries) {
    StringBuilder path =
        new StringBuilder(Built.SAMPLES + File.pathSeparator + Built.TEST_PROGRAMS);
    for (String library : libraries) {
      path.append(File.pathSeparator).append(Built.LIBRARIES.resolve(library + ".jar"));
    }
    return new Program(main, path.toString(), Effort.SHORT_LIVED, List.of());
  }

  /** With no flag, as a user would start it: for a race whose odds depend on the compiled code. */
  public Program optimized() {
    return new Program(main, classPath, List.of(), args);
  }

  public Program withFlags(String... jvmFlags) {
    List<String> all = new ArrayList<>(flags);
    all.addAll(List.of(jvmFlags));
    return new Program(main, classPath, all, args);
  }

  public Program withArgs(String... arguments) {
    return new Program(main, classPath, flags, List.of(arguments));
  }

  public List<String> command(Jdk jdk) {
    List<String> command = new ArrayList<>(List.of(jdk.java()));
    command.addAll(flags);
    command.addAll(List.of("-cp", classPath, main.getName()));
    command.addAll(args);
    return command;
  }
}

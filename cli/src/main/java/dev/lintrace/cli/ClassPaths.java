package dev.lintrace.cli;

import dev.lintrace.checker.trace.BadInputException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads class paths as the {@code java} launcher does. */
final class ClassPaths {
  private static final Set<String> CLASS_PATH = Set.of("-cp", "-classpath", "--class-path");
  private static final Set<String> MODULE_PATH = Set.of("-p", "--module-path");
  private static final Pattern TAKES_A_VALUE =
      Pattern.compile(
          "--(add-\\w+|upgrade-module-path|limit-modules|patch-module|enable-native-access|source)");

  /** A comment, or a word of an @file. */
  private static final Pattern WORD = Pattern.compile("#.*|(\"[^\"]*\"|'[^']*'|[^\\s\"']+)++");

  private ClassPaths() {}

  /** The value of {@code --classpath}. One entry at least must exist. */
  static List<Path> parse(String text) throws BadInputException {
    try {
      List<Path> entries = entries(text);
      if (entries.stream().noneMatch(Files::exists)) {
        throw new BadInputException("--classpath " + text + ": no such file or folder");
      }
      return entries;
    } catch (IOException | InvalidPathException e) {
      throw new BadInputException("--classpath " + text + ": cannot be read: " + e.getMessage(), e);
    }
  }

  /** Where the command finds its classes; null if it is not {@code java}, or is beyond reading. */
  static @Nullable List<Path> ofCommand(List<String> command, @Nullable String environment) {
    if (!AgentCommandLine.isJava(command)) {
      return null;
    }
    try {
      return read(new ArrayDeque<>(command.subList(1, command.size())), environment);
    } catch (IOException | InvalidPathException e) {
      return null; // The launcher will say what is wrong.
    }
  }

  private static List<Path> read(Deque<String> words, @Nullable String environment)
      throws IOException {
    List<Path> classes = entries(environment == null ? "." : environment);
    List<Path> modules = new ArrayList<>();
    for (String word = next(words); word.startsWith("-"); word = next(words)) {
      String[] option = word.startsWith("--") ? word.split("=", 2) : new String[] {word};
      String name = option[0];
      if (name.equals("-m") || name.equals("--module")) {
        break;
      }
      if (name.equals("-jar")) {
        classes = List.of(Path.of(next(words))); // The loader follows its Class-Path.
        break;
      }
      if (CLASS_PATH.contains(name)) {
        classes = entries(option.length == 2 ? option[1] : next(words));
      } else if (MODULE_PATH.contains(name)) {
        modules = modules(option.length == 2 ? option[1] : next(words));
      } else if (option.length == 1 && TAKES_A_VALUE.matcher(name).matches()) {
        next(words);
      }
    }
    return Stream.concat(modules.stream(), classes.stream()).toList();
  }

  private static String next(Deque<String> words) throws IOException {
    if (words.isEmpty()) {
      return "";
    }
    String word = words.removeFirst();
    // A pipe can be read only once, and that is for the program.
    if (!word.startsWith("@") || !Files.isRegularFile(Path.of(word.substring(1)))) {
      return word;
    }
    List<String> more =
        WORD.matcher(Files.readString(Path.of(word.substring(1))))
            .results()
            .map(match -> match.group())
            .filter(found -> !found.startsWith("#") && !found.startsWith("@"))
            .map(found -> found.replaceAll("\"([^\"]*)\"|'([^']*)'", "$1$2").replace("\\\\", "\\"))
            .toList();
    for (int i = more.size() - 1; i >= 0; i--) {
      words.addFirst(more.get(i));
    }
    return next(words);
  }

  private static List<Path> entries(String text) throws IOException {
    List<Path> entries = new ArrayList<>();
    for (String entry : text.split(File.pathSeparator, -1)) {
      if (entry.equals("*") || entry.endsWith("/*") || entry.endsWith(File.separator + "*")) {
        children(Path.of(entry.substring(0, entry.length() - 1))).stream()
            .filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".jar"))
            .forEach(entries::add);
      } else {
        entries.add(Path.of(entry));
      }
    }
    return entries;
  }

  /** Each entry is a module, or a folder of them. */
  private static List<Path> modules(String text) throws IOException {
    List<Path> modules = new ArrayList<>();
    for (Path entry : entries(text)) {
      boolean holdsModules =
          Files.isDirectory(entry) && !Files.exists(entry.resolve("module-info.class"));
      modules.addAll(holdsModules ? children(entry) : List.of(entry));
    }
    return modules;
  }

  private static List<Path> children(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    }
  }
}

package dev.lintrace.e2e.harness;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lines that should be atomic and are not, as comments in their source file mark them. */
public record AtomicityGap(String file, String method, int opens, int closes) {
  private static final Pattern CLASS = Pattern.compile("public .*\\bclass (\\w+)");
  private static final Pattern METHOD = Pattern.compile("\\w (\\w+)\\([\\w ]*\\) \\{$");

  /** The gaps of a public class of this module, which may be a nested one. */
  public static List<AtomicityGap> in(String className) throws IOException {
    String source = className.replaceFirst("\\$.*", "").replace('.', '/') + ".java";
    Path main = BuildOutputs.ROOT.resolve("samples/src/main/java").resolve(source);
    Path file =
        Files.exists(main)
            ? main
            : BuildOutputs.ROOT.resolve("samples/src/test/java").resolve(source);
    List<AtomicityGap> gaps = new ArrayList<>();
    String type = "";
    String method = "";
    int opens = 0;
    int number = 0;
    for (String line : Files.readAllLines(file)) {
      number++;
      type = declared(CLASS, line, type);
      method = declared(METHOD, line, method);
      if (line.endsWith("// gap opens")) {
        opens = number;
      } else if (line.endsWith("// gap closes") && className.endsWith(type)) {
        gaps.add(new AtomicityGap(file.getFileName().toString(), method, opens, number));
      }
    }
    return gaps;
  }

  private static String declared(Pattern declaration, String line, String otherwise) {
    Matcher name = declaration.matcher(line);
    return name.find() ? name.group(1) : otherwise;
  }

  /** Whether a section of a repair in a JSON report holds all of these lines. */
  public boolean isCoveredBy(JsonNode section) {
    return section.required("file").asText().equals(file)
        && section.required("method").asText().equals(method)
        && section.required("from").asInt() <= opens
        && section.required("to").asInt() >= closes;
  }
}

package dev.lintrace.report.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lintrace.checker.result.JsonObject;
import dev.lintrace.report.json.JsonWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Joins the page's resources and its data into one file, which may load and run nothing else. */
final class PageTemplate {
  private static final List<String> SCRIPTS =
      List.of("dom.js", "chart.js", "timeline.js", "graph.js", "columns.js", "page.js");
  private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");
  private static final String POLICY =
      "default-src 'none'; script-src '%s'; style-src '%s'; img-src data:; base-uri 'none';"
          + " form-action 'none'; require-trusted-types-for 'script'";

  private PageTemplate() {}

  static void write(JsonObject data, Writer out) throws IOException {
    StringBuilder scripts = new StringBuilder();
    for (String name : SCRIPTS) {
      scripts.append('\n').append(resource(name));
    }
    String script = scripts.toString();
    String style = resource("page.css");
    String policy = POLICY.formatted(hash(script), hash(style));
    Map<String, String> slots =
        Map.of("policy", policy, "style", style, "script", script, "data", embed(data));
    out.write(
        SLOT.matcher(resource("page.html"))
            .replaceAll(
                slot ->
                    Matcher.quoteReplacement(Objects.requireNonNull(slots.get(slot.group(1))))));
  }

  /** ASCII without {@code <}, so that it cannot end the script element that holds it. */
  static String embed(Object data) {
    return JsonWriter.oneLine(data).replace("<", "\\u003c");
  }

  private static String resource(String name) throws IOException {
    try (InputStream in =
        Objects.requireNonNull(PageTemplate.class.getResourceAsStream(name), name)) {
      // A browser hashes the text after it has made line ends alike.
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    }
  }

  private static String hash(String text) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
      return "sha256-" + Base64.getEncoder().encodeToString(digest);
    } catch (NoSuchAlgorithmException impossible) {
      throw new IllegalStateException(impossible);
    }
  }
}

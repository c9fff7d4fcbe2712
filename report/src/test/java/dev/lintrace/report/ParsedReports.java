package dev.lintrace.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lintrace.checker.result.CheckResult;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.everit.json.schema.Schema;
import org.everit.json.schema.loader.SchemaLoader;
import org.json.JSONObject;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Reports as another program reads them. */
final class ParsedReports {
  private static final Schema SARIF = sarifSchema();

  private ParsedReports() {}

  static String render(ReportFormat format, CheckResult result) throws IOException {
    StringWriter out = new StringWriter();
    format.write(result, out);
    return out.toString();
  }

  static Element junit(CheckResult result) throws Exception {
    byte[] xml = render(ReportFormat.JUNIT, result).getBytes(UTF_8);
    return DocumentBuilderFactory.newDefaultInstance()
        .newDocumentBuilder()
        .parse(new ByteArrayInputStream(xml))
        .getDocumentElement();
  }

  static List<Element> all(Element root, String name) {
    NodeList nodes = root.getElementsByTagName(name);
    return IntStream.range(0, nodes.getLength()).mapToObj(i -> (Element) nodes.item(i)).toList();
  }

  /** The only run of a log that is valid by the schema. */
  static JSONObject sarif(CheckResult result) throws IOException {
    JSONObject log = new JSONObject(render(ReportFormat.SARIF, result));
    SARIF.validate(log);
    return log.getJSONArray("runs").getJSONObject(0);
  }

  private static Schema sarifSchema() {
    try (InputStream in =
        ParsedReports.class.getResourceAsStream("/schema/sarif-schema-2.1.0.json")) {
      return SchemaLoader.builder()
          .schemaJson(new JSONObject(new String(in.readAllBytes(), UTF_8)))
          .schemaClient(
              url -> {
                throw new AssertionError("the schema needs " + url);
              })
          .build()
          .load()
          .build();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

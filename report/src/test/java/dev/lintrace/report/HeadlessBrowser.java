package dev.lintrace.report;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.remote.RemoteWebDriver;

/** The system's Chromium, headless and cut off from the network. */
final class HeadlessBrowser implements AutoCloseable {
  private static final String REQUIRED = "lintrace.browser.required";
  private static final Pattern REQUESTED = Pattern.compile("\"url\":\"([^\"]*)\"");

  private final ChromeDriverService service;
  private final RemoteWebDriver driver;

  private HeadlessBrowser(Path chromium, Path chromedriver) throws IOException {
    ChromeOptions options = new ChromeOptions().setBinary(chromium.toFile());
    // The sandbox refuses root, and most containers.
    options.addArguments("--headless", "--no-sandbox", "--disable-dev-shm-usage", "--disable-gpu");
    options.addArguments("--host-resolver-rules=MAP * ~NOTFOUND", "--no-proxy-server");
    options.addArguments("--disable-component-update", "--window-size=1200,1000");
    options.setCapability(
        "goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL", LogType.PERFORMANCE, "ALL"));
    service =
        new ChromeDriverService.Builder().usingDriverExecutable(chromedriver.toFile()).build();
    service.start();
    try {
      driver = new RemoteWebDriver(service.getUrl(), options, false);
    } catch (RuntimeException e) {
      service.stop();
      throw e;
    }
  }

  /** Skips the test where there is no browser, unless one is required. */
  static HeadlessBrowser start() throws IOException {
    Optional<Path> chromium = onPath("chromium", "chromium-browser", "google-chrome");
    Optional<Path> chromedriver = onPath("chromedriver");
    if (chromium.isEmpty() || chromedriver.isEmpty()) {
      String reason = "the HTML report's browser test needs chromium and chromedriver on the PATH";
      assertFalse(Boolean.getBoolean(REQUIRED), reason);
      System.err.println("Skipped: " + reason);
      abort(reason);
    }
    return new HeadlessBrowser(chromium.orElseThrow(), chromedriver.orElseThrow());
  }

  private static Optional<Path> onPath(String... names) {
    return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
        .flatMap(folder -> Stream.of(names).map(name -> Path.of(folder, name)))
        .filter(Files::isExecutable)
        .findFirst();
  }

  void open(Path page) {
    driver.get("about:blank");
    requests();
    driver.get(page.toUri().toString());
  }

  /** Waits for what a toggle event draws, which comes a task after the click. */
  WebElement find(String selector) {
    driver.executeAsyncScript("requestAnimationFrame(() => setTimeout(arguments[0]))");
    return driver.findElement(By.cssSelector(selector));
  }

  List<String> texts(String selector) {
    find("body");
    String script = "return [...document.querySelectorAll(arguments[0])].map(n => n.textContent)";
    return ((List<?>) driver.executeScript(script, selector))
        .stream().map(String::valueOf).toList();
  }

  /** Script errors and breaches of the page's policy, since the last call. */
  List<String> complaints() {
    return log(LogType.BROWSER)
        .filter(entry -> entry.getLevel().intValue() >= Level.WARNING.intValue())
        .map(LogEntry::getMessage)
        .toList();
  }

  /** The addresses asked for since the last call. */
  List<String> requests() {
    return log(LogType.PERFORMANCE)
        .map(LogEntry::getMessage)
        .filter(message -> message.contains("\"Network.requestWillBeSent\""))
        .flatMap(message -> REQUESTED.matcher(message).results().map(url -> url.group(1)))
        .filter(url -> !url.startsWith("data:"))
        .toList();
  }

  private Stream<LogEntry> log(String type) {
    return driver.manage().logs().get(type).getAll().stream();
  }

  @Override
  public void close() {
    try {
      driver.quit();
    } finally {
      service.stop();
    }
  }
}
